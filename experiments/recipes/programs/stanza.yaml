trees: conllu
pip: [stanza==1.15.1, torch==2.16.0]
prepare: [python, -BXutf8, "{folder}/stanza_parser.py", prepare, "{setting}"]
parse: [python, -BXutf8, "{folder}/stanza_parser.py", parse, "{setting}"]
