"""Random Solidity contracts and scenarios, judged by solc's output on an EVM.

Contracts are made as text, one statement to a line, since nothing here needs to know what they do.
"""
