# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: BLEU of two systems, with a paired test of 1,000 bootstrap samples. Needs sacreBLEU from PyPI.

vars:
  sacrebleu: sacrebleu    # a program on the PATH, or an absolute path
  heap: 200m

axes:
  tool:
    Espalier:
      command: "env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} evaluate --metric bleu --reference {1} --baseline {2} --system {3} --threads 1"
      score: '$$1 == "score" {print $$2}'
    sacreBLEU:
      command: [env, OMP_NUM_THREADS=1, $sacrebleu, "{1}", -i, "{2}", "{3}", -tok, none, --paired-bs, --paired-bs-n, 1000, -w, 2, -f, json]
      score: '$$1 == "\"score\":" {last = $$2 + 0} END {print last}'
  sentences: [500, 3000, 30000]

steps:
  reference: {task: sample, source: corpus:kyoto/train.en, size: $sentences}
  # Stand-ins for translations, which lack every seventh or ninth word.
  baseline: {task: command, command: [awk, '{for (i = 7; i <= NF; i += 7) $$i = "x"} 1'], stdin: $reference.source}
  system: {task: command, command: [awk, '{for (i = 9; i <= NF; i += 9) $$i = "x"} 1'], stdin: $reference.source}
  scoring: {task: time, command: $tool.command, files: [$reference.source, $baseline.out, $system.out]}
  bleu: {task: command, command: [awk, $tool.score], stdin: $scoring.out}
  cost: {task: compare-times, times: $scoring.metrics, baseline: $scoring.metrics@tool=Espalier}

tables:
  bleu:
    rows: [sentences, tool]
    columns: {BLEU: $bleu.score, Seconds: $cost.wall, CPU s: $cost.cpu, Ratio: $cost.ratio, MB: $cost.megabytes, Memory ratio: $cost.memory-ratio}
