version: 1
about: Word links from a multilingual encoder, by the method of SimAlign (Jalili Sabet et al. 2020). It needs no training.
needs: [source, target]
vars:
  encoder: google-bert/bert-base-multilingual-cased    # an id at huggingface.co, or a folder's absolute path
  layer: 8
  method: grow-diag
steps:
  align:
    task: align
    aligner: command
    pip: torch==2.16.0 transformers==5.27.1
    command: [python, -B, "{1}", $encoder, $layer, "{source}", "{target}", "{forward}", "{reverse}"]
    files: [programs/embedding_aligner.py, programs/encoder.py]
    source: $source
    target: $target
  symmetrize: {task: symmetrize, method: $method, forward: $align.forward, reverse: $align.reverse}
outputs:
  forward: $align.forward
  reverse: $align.reverse
  links: $symmetrize.links
