version: 1
about: Orders each source sentence as its translation is ordered, by automatic word links.
needs: [source, target]
vars:
  extra-source: null    # more bitext to learn the links from
  extra-target: null
  target-stem: 6        # letters; suits Turkish, and leaves most Japanese words whole
  source-stem: null
  method: union         # this and the passes were chosen on ATIS dev: see docs/reordering.md
steps:
  align:
    task: align
    source: $source
    target: $target
    extra-source: $extra-source
    extra-target: $extra-target
    source-stem: $source-stem
    target-stem: $target-stem
    ibm1-passes: 10
    hmm-passes: 2
  symmetrize: {task: symmetrize, method: $method, forward: $align.forward, reverse: $align.reverse}
  orders: {task: reference-orders, source: $source, target: $target, links: $symmetrize.links}
outputs:
  links: $symmetrize.links
  orders: $orders.orders
