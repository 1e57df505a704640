version: 1
about: A trained Stanza pipeline as a parser.
vars:
  language: en    # Stanza downloads its default models for it
  archive: []     # or a tar or zip file of a folder such as stanza_resources
steps:
  imported:
    task: import-parser
    definition: programs/stanza.yaml
    program: [programs/stanza_parser.py, programs/archives.py, $archive]
    setting: $language
outputs:
  model: $imported.model
