# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Phrase tables and rule tables, from the same word links and trees. Needs Moses and Travatar.

vars:
  moses: /opt/moses    # the absolute paths of built checkouts
  travatar: /opt/travatar
  corpus: corpus:kyoto
  size: 30000
  heap: 300m

axes:
  phrase-tool:
    Espalier:
      command: env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} extract-phrases --source {2} --target {3} --links {4} --out {out} --threads 1
    Moses:
      command: [sh, "{1}", train, $moses, "{2}", "{3}", "{4}", "{5}", "{out}"]
  rule-tool:
    Espalier:
      command: env ESPALIER_JAVA_OPTS=-Xmx${heap} {espalier} extract-rules --source {2} --target {3} --links {4} --out {out} --threads 1
    Travatar:
      command: [sh, "{1}", train, $travatar, "{2}", "{3}", "{4}", "{5}", "{out}"]

steps:
  data: {use: parts/bitext.yaml, corpus: $corpus, size: $size}
  phrases: {task: time, command: $phrase-tool.command, files: [moses.sh, $data.source, $data.target, $data.links, $data.arpa]}
  rules: {task: time, command: $rule-tool.command, files: [travatar.sh, $data.trees, $data.target, $data.links, $data.arpa]}
  phrase-cost: {task: compare-times, times: $phrases.metrics, baseline: $phrases.metrics@phrase-tool=Espalier}
  rule-cost: {task: compare-times, times: $rules.metrics, baseline: $rules.metrics@rule-tool=Espalier}

tables:
  phrases:
    rows: phrase-tool
    columns: {CPU s: $phrase-cost.cpu, Ratio: $phrase-cost.ratio, MB: $phrase-cost.megabytes, Memory ratio: $phrase-cost.memory-ratio}
  rules:
    rows: rule-tool
    columns: {CPU s: $rule-cost.cpu, Ratio: $rule-cost.ratio, MB: $rule-cost.megabytes, Memory ratio: $rule-cost.memory-ratio}
