# yaml-language-server: $schema=../../docs/spec.schema.json
version: 1
about: Each task at one size and at ten times it, in the same heap; and the heavy ones on one thread and on two.

axes:
  size:
    1: {text: 40000, pairs: 5000, few: 500, tuning: 50, trees: 1000}
    10: {text: 400000, pairs: 50000, few: 5000, tuning: 500, trees: 10000}
  job:
    # These stream, so a small heap must do.
    tokenize: &text {heap: 200m, units: $text.source, files: [$text.source, $text.target, $lm.model@size=1], run: "tokenize --language en --text {1}"}
    lowercase: {<<: *text, run: "lowercase --text {1}"}
    count: {<<: *text, run: "count --text {1}"}
    filter: {<<: *text, run: "filter --source {1} --target {2} --max-length 40"}
    sample: {<<: *text, run: "sample --source {1} --target {2} --size 10000"}
    split: {<<: *text, run: "split --source {1} --target {2} --part train --dev-size 10 --test-size 10"}
    concatenate: {<<: *text, run: "concatenate --source {1} --target {2}"}
    perplexity: {<<: *text, run: "perplexity --model {3} --text {2}"}
    symmetrize: &linked
      heap: 200m
      units: $pairs.source
      files: [$pairs.source, $pairs.target, $align.forward, $align.reverse, $both.links, $parsed.trees, $converted.trees]
      run: symmetrize --forward {3} --reverse {4}
    symmetrize idsg: {<<: *linked, run: "symmetrize --method idsg --forward {3} --reverse {4} --trees {6} --tree-side source"}
    reference-orders: {<<: *linked, run: "reference-orders --source {1} --links {5}"}
    prepare-treebank: {<<: *linked, run: "prepare-treebank --treebank {6} --binarize left"}
    convert: {<<: *linked, run: "convert --trees {6}"}
    reorder: {<<: *linked, run: "reorder --rules ud-sov --trees {7}"}
    zones: {<<: *linked, run: "zones --trees {6}"}
    parse arc-eager: &parse {heap: 200m, units: $few.source, files: [$arc-eager.model@size=1, $few.source], run: "parse --model {1} --text {2}"}
    parse mst: {<<: *parse, files: [$mst.model@size=1, $few.source]}
    parse pcfg-la 50-best: &lists {<<: *parse, files: [$pcfg-la.model@size=1, $few.source], run: "parse --model {1} --text {2} --nbest 50"}
    parse charniak 50-best: {<<: *lists, files: [$charniak.model@size=1, $few.source]}
    select: {<<: *parse, files: [$lists.trees, $few.links], run: "select --judge frontier --tree-side source --candidates {1} --links {2}"}
    decode phrase: &decode
      {<<: *parse, files: [$phrases.table@size=1, $lm.model@size=1, $few.source], run: "decode --table {1} --lm {2} --source {3}"}
    decode forest:
      {<<: *decode, files: [$rules.table@size=1, $lm.model@size=1, $few-parsed.trees], run: "decode --decoder forest --pop-limit 100 --table {1} --lm {2} --source {3}"}
    decode string-to-tree:
      {<<: *decode, files: [$tree-rules.table@size=1, $english-lm.model@size=1, $few.target], run: "decode --decoder string-to-tree --pop-limit 10 --table {1} --lm {2} --source {3}"}

    # These hold a model of their data, or a row of numbers for each sentence.
    evaluate bleu: {<<: *text, heap: 2g, run: "evaluate --metric bleu --system {1} --reference {1} --baseline {2}"}
    evaluate evalb: {<<: *linked, heap: 2g, run: "evaluate --metric evalb --system {6} --reference {6}"}
    evaluate las: {<<: *linked, heap: 2g, run: "evaluate --metric las --system {7} --reference {7}"}
    train-lm: {<<: *text, heap: 2g, run: "train-lm --text {2} --format binary"}
    align: {<<: *linked, heap: 2g, run: "align --source {1} --target {2}"}
    extract-phrases: {<<: *linked, heap: 2g, run: "extract-phrases --source {1} --target {2} --links {5}"}
    extract-rules: {<<: *linked, heap: 2g, run: "extract-rules --source {6} --target {2} --links {5}"}
    force-align:
      {heap: 2g, units: $few.source, files: [$few.target, $few-parsed.trees, $few-back.forward], run: "force-align --source {1} --target {2} --links {3}"}
    tune:
      heap: 2g
      units: $dev.source
      files: [$phrases.table@size=1, $lm.model@size=1, $dev.source, $dev.target]
      run: tune --table {1} --lm {2} --source {3} --reference {4} --iterations 2
    train-parser arc-eager: &train
      {heap: 2g, units: $sentences.text, files: [$trees.source, $trees.target], run: "train-parser --type arc-eager --passes 1 --treebank {1}"}
    train-parser mst: {<<: *train, run: "train-parser --type mst --passes 1 --treebank {1}"}
    train-parser pcfg-la: {<<: *train, run: "train-parser --type pcfg-la --cycles 2 --treebank {2}"}
    train-parser charniak: {<<: *train, run: "train-parser --type charniak --treebank {2}"}
    train-converter: {<<: *train, run: "train-converter --trees {2} --dependencies {1}"}
    train-reranker: {<<: *train, files: [$tree-lists.trees, $trees.target], run: "train-reranker --variance 0.03 --candidates {1} --treebank {2}"}

  threads: [1, 2]
  # Each takes about a minute, so that starting Java is a small part.
  heavy:
    parse arc-eager: {files: [$arc-eager.model@size=1, $long.source], run: "parse --model {1} --text {2}"}
    parse pcfg-la: {files: [$pcfg-la.model@size=1, $thrice.source], run: "parse --model {1} --text {2}"}
    align: {files: [$long.source, $long.target], run: "align --source {1} --target {2}"}
    decode phrase: {files: [$phrases.table@size=10, $lm.model@size=1, $pairs.source@size=10], run: "decode --table {1} --lm {2} --source {3}"}
    decode forest:
      files: [$rules.table@size=1, $lm.model@size=1, $parsed.trees@size=10]
      run: decode --decoder forest --pop-limit 100 --table {1} --lm {2} --source {3}

steps:
  text: {task: sample, source: corpus:kyoto/train.en, target: corpus:kyoto/train.ja, size: $size.text}
  pairs: {task: sample, source: corpus:tanaka/train.en, target: corpus:tanaka/train.ja, size: $size.pairs}
  dev: {task: sample, source: corpus:tanaka/dev.en, target: corpus:tanaka/dev.ja, size: $size.tuning}
  trees: {task: sample, source: corpus:gum/train.conllu, target: corpus:gum/train.ptb, size: $size.trees}
  sentences: {task: words, trees: $trees.source}
  arc-eager: &dependency {task: train-parser, type: arc-eager, treebank: $trees.source, lowercase: true, passes: 2}
  mst: {<<: *dependency, type: mst}
  pcfg-la: {task: train-parser, type: pcfg-la, treebank: $trees.target, lowercase: true, cycles: 3}
  charniak: {task: train-parser, type: charniak, treebank: $trees.target, lowercase: true}
  parsed: {task: parse, model: $pcfg-la.model@size=1, text: $pairs.source}
  converted: {task: convert, trees: $parsed.trees}
  tree-lists: {task: parse, model: $pcfg-la.model@size=1, text: $trees.target, nbest: 5}
  align: {task: align, source: $pairs.source, target: $pairs.target}
  both: {task: symmetrize, forward: $align.forward, reverse: $align.reverse}
  back: {task: align, source: $pairs.target, target: $pairs.source}
  few: {task: sample, source: $pairs.source, target: $pairs.target, links: $both.links, size: $size.few}
  few-parsed: {task: parse, model: $pcfg-la.model@size=1, text: $few.source}
  few-back: {task: align, source: $few.target, target: $few.source}
  lists: {task: parse, model: $pcfg-la.model@size=1, text: $few.source, nbest: 50}
  lm: {task: train-lm, text: $pairs.target, format: binary}
  english-lm: {task: train-lm, text: $pairs.source, format: binary}
  phrases: {task: extract-phrases, source: $pairs.source, target: $pairs.target, links: $both.links}
  rules: {task: extract-rules, source: $parsed.trees, target: $pairs.target, links: $both.links}
  tree-rules: {task: extract-rules, tree-side: target, source: $pairs.target, target: $parsed.trees, links: $back.forward}

  sized: {task: time, command: "env ESPALIER_JAVA_OPTS=-Xmx${job.heap} {espalier} ${job.run} --threads 1", files: $job.files}
  counted: {task: count, text: $job.units}
  growth: {task: compare-times, times: $sized.metrics@size=10, baseline: $sized.metrics@size=1}

  long: {task: sample, source: corpus:kyoto/train.en, target: corpus:kyoto/train.ja, size: 80000}
  thrice: {task: concatenate, source: [$pairs.source@size=10, $pairs.source@size=10, $pairs.source@size=10]}
  threaded: {task: time, command: "env ESPALIER_JAVA_OPTS=-Xmx2g {espalier} ${heavy.run} --threads ${threads}", files: $heavy.files}
  gain: {task: compare-times, times: $threaded.metrics@threads=1, baseline: $threaded.metrics@threads=2}
  differing:
    task: command
    command: [sh, -c, 'diff "$$0" "$$1" | grep -c "^<"; true', "{1}", "{2}"]
    files: [$threaded.out@threads=1, $threaded.out@threads=2]

tables:
  size:
    title: At ten times the size
    rows: job
    columns:
      Sentences: $counted.sentences@size=10
      Heap: $job.heap
      CPU s: $growth.cpu
      Time ratio: $growth.ratio
      MB: $growth.megabytes
      Memory ratio: $growth.memory-ratio
  threads:
    title: Two threads against one
    rows: heavy
    columns: {Seconds on one: $gain.wall, CPU s on one: $gain.cpu, CPU s on two: $threaded.cpu@threads=2, Speed-up: $gain.wall-ratio, Lines that differ: $differing.score}
