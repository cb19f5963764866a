"""Random IMP programs, and the truth about them. Nothing here shares code with GERM."""
