version: 1
about: Aligns a bitext and extracts its phrase table.
needs: [source, target]
vars:
  target-stem: 6    # letters; suits Turkish, and leaves most Japanese words whole
  source-stem: null
  reordering: msd
steps:
  align: {task: align, source: $source, target: $target, source-stem: $source-stem, target-stem: $target-stem}
  symmetrize: {task: symmetrize, method: grow-diag-final-and, forward: $align.forward, reverse: $align.reverse}
  phrases: {task: extract-phrases, source: $source, target: $target, links: $symmetrize.links, reordering: $reordering}
outputs:
  links: $symmetrize.links
  table: $phrases.table
