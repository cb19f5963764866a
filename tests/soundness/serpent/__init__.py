"""Random Serpent contracts, and the truth about them. Nothing here shares code with GERM."""
