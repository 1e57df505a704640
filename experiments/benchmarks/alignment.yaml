# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Word aligners, in both directions. Needs fast_align, and eflomal from PyPI.

vars:
  fast-align: fast_align    # a program on the PATH, or an absolute path
  eflomal: eflomal-align
  size: 100000
  heap: 400m

axes:
  tool:
    Espalier:
      command: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} align --source {1} --target {2} --out {out} --out-reverse {second} --threads 1"
    fast_align:
      command: [env, OMP_NUM_THREADS=1, sh, -ec, '"$$0" -i "$$1" -d -o -v > "$$2"; "$$0" -i "$$1" -d -o -v -r > "$$3"', $fast-align, "{3}", "{out}", "{second}"]
    eflomal:
      command: [env, OMP_NUM_THREADS=1, $eflomal, -s, "{1}", -t, "{2}", -f, "{out}", -r, "{second}"]

steps:
  manual:
    task: concatenate
    source: [corpus:kftt-align/test.en, corpus:kftt-align/dev.en, corpus:kftt-align/train.en]
    target: [corpus:kftt-align/test.ja, corpus:kftt-align/dev.ja, corpus:kftt-align/train.ja]
    links: [corpus:kftt-align/test.align, corpus:kftt-align/dev.align, corpus:kftt-align/train.align]
  short: {task: filter, source: corpus:kyoto/train.en, target: corpus:kyoto/train.ja, max-length: 40}
  more: {task: sample, source: $short.source, target: $short.target, size: $size}
  all: {task: concatenate, source: [$manual.source, $more.source], target: [$manual.target, $more.target]}
  english: {task: lowercase, text: $all.source}
  japanese: {task: lowercase, text: $all.target}
  joined: {task: command, command: [paste, -d, " ||| ", "{1}", /dev/null, /dev/null, /dev/null, /dev/null, "{2}"], files: [$english.text, $japanese.text]}
  aligning: {task: time, command: $tool.command, files: [$english.text, $japanese.text, $joined.out]}
  both: {task: symmetrize, forward: $aligning.out, reverse: $aligning.second}
  scored: {task: command, command: head -n 1235, stdin: $both.links}
  aer: {task: evaluate, metric: aer, system: $scored.out, reference: $manual.links}
  cost: {task: compare-times, times: $aligning.metrics, baseline: $aligning.metrics@tool=Espalier}

tables:
  alignment:
    rows: tool
    columns: {AER: $aer.score, Precision: $aer.precision, Recall: $aer.recall, CPU s: $cost.cpu, Ratio: $cost.ratio, MB: $cost.megabytes, Memory ratio: $cost.memory-ratio}
    baseline: {tool: Espalier}
