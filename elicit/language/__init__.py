"""Reading and writing events and quantities.

The parser is recursive descent rather than a grammar: what a comma or a word means depends on the study's variables,
each kind of statement brings its own syntax, and every error has to suggest a fix. Input never reaches `eval`.
"""
