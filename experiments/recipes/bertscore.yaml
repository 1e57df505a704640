version: 1
about: Scores translations by the method of BERTScore (Zhang et al. 2020).
needs: [system, reference]
vars:
  encoder: google-bert/bert-base-multilingual-cased    # an id at huggingface.co, or a folder's absolute path
  layer: 9
steps:
  scored:
    task: evaluate
    metric: command
    pip: torch==2.16.0 transformers==5.27.1
    command: [python, -BXutf8, "{1}", $encoder, $layer]
    files: [programs/bertscore.py, programs/encoder.py]
    system: $system
    reference: $reference
outputs:
  score: $scored.score
  by-sentence: $scored.by-sentence
