version: 1
about: A trained spaCy pipeline as a parser.
vars:
  pipeline: en_core_web_sm    # the name of a pipeline, which spaCy downloads
  archive: []                 # or a pipeline's wheel, or a tar or zip file of its folder
steps:
  imported:
    task: import-parser
    definition: programs/spacy.yaml
    program: [programs/spacy_parser.py, programs/archives.py, $archive]
    setting: $pipeline
outputs:
  model: $imported.model
