"""Exercises as people have them: tables pasted from a PDF or saved from a spreadsheet.

The stages, in order: `splitting` (text to cells), `sections` (find the tables), `shapes` and
`columns` (what each is), `lists` and `charts` (read their values), `assembly` (make the case).
A stage marks the cells it uses in `Findings`, and whatever is left is reported as ignored.
"""
