"""Private. Results turned into scenes, tables, sentences, figures and exports."""
