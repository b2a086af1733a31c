"""Words that every layer needs: counted nouns, lists of names, and names marked up inside a sentence."""
