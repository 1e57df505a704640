version: 1
about: Word links by eflomal (Östling and Tiedemann 2016). It takes no seed, so its links differ from run to run.
needs: [source, target]
vars:
  extra-source: null    # more bitext to learn the links from
  extra-target: null
  method: grow-diag-final-and
steps:
  align:
    task: align
    aligner: command
    pip: eflomal==2.0.0
    command: [eflomal-align, --source, "{source}", --target, "{target}", --forward-links, "{forward}", --reverse-links, "{reverse}"]
    source: $source
    target: $target
    extra-source: $extra-source
    extra-target: $extra-target
  symmetrize: {task: symmetrize, method: $method, forward: $align.forward, reverse: $align.reverse}
outputs:
  forward: $align.forward
  reverse: $align.reverse
  links: $symmetrize.links
