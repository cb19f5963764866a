#!/bin/sh
# An SMT-LIB solver that decides nothing.
while read -r command; do
  case $command in "(check-sat"*) echo unknown ;; esac
done
