"""A game of picking seeds by hand, for Challenge and for homework."""
