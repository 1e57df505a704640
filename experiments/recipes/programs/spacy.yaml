trees: conllu
pip: [spacy==3.8.21]
prepare: [python, -BXutf8, "{folder}/spacy_parser.py", prepare, "{setting}"]
parse: [python, -BXutf8, "{folder}/spacy_parser.py", parse]
