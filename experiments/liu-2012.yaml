# yaml-language-server: $schema=../docs/spec.schema.json
version: 1
name: liu-2012
about: >-
  Liu et al. 2012, Re-training Monolingual Parser Bilingually for Syntactic SMT: Tables 1 to 8 on open
  corpora. The paper's figures come from other data, so compare the differences between rows, not the levels.

vars:
  # Corpora. Each is a folder with the files named beside it, for train, dev and test.
  treebank: corpus:gum           # .ptb; the paper: WSJ
  short: corpus:tatoeba-zh-en    # .en and the source; the paper: IWSLT
  short-source: zh
  long: corpus:kyoto             # likewise; the paper: NIST
  long-source: ja
  manual: corpus:kftt-align      # .en, the long corpus's source, and .align from English

  # Sizes, in sentences.
  treebank-size: 1000000
  short-size: 1000000
  long-size: 8000
  tuning-size: 500
  test-size: 1000
  manual-size: 1000000
  max-length: 25

  cycles: 4        # of pcfg-la
  iterations: 6    # of tuning
  pop-limit: 50
  rounds: 2        # of FA-PR; at least 2
  start: model     # of retraining; the paper: scratch

axes:
  corpus:
    short: {folder: $short, source: $short-source, size: $short-size}
    long: {folder: $long, source: $long-source, size: $long-size}
  part:
    train: {name: train, size: $corpus.size, held-out: ["${corpus.folder}/dev.${corpus.source}", "${corpus.folder}/test.${corpus.source}"]}
    dev: {name: dev, size: $tuning-size, held-out: null}
    test: {name: test, size: $test-size, held-out: null}
  nbest: [2, 5, 20]
  forcing:
    as in the paper: {links: $idg.links, leave-one-out: false}
    leave-one-out: {links: $idg.links, leave-one-out: true}
    after IDSG: {links: $idsg.links, leave-one-out: false}
  system:
    baseline: &idg {model: $baseline.model, links: $idg.links}
    SST: {<<: *idg, model: $self-trained.model}
    TST-FS: {<<: *idg, model: $targeted.model}
    FA-PR: {<<: *idg, model: $forced-trained.model@forcing=as in the paper}
    FA-PR with leave-one-out: {<<: *idg, model: $forced-trained.model@forcing=leave-one-out}
    FA-PR, second round: {<<: *idg, model: $repeated.round-2.model}
    FA-PR, best round: {<<: *idg, model: $repeated.model}
    IDSG: {<<: *idg, links: $idsg.links}
    IDSG then FA-PR: {model: $forced-trained.model@forcing=after IDSG, links: $idsg.links}
    FA-PR then IDSG: {model: $forced-trained.model@forcing=as in the paper, links: $idsg-after.links}
  decoder:
    string-to-tree: {text: $translated.text@system=baseline, rules: $rules.rules@system=baseline}
    phrase-based: {text: $phrase-translated.text, rules: null}
  method:
    IDG: $manual-idg.links
    IDSG: $manual-idsg.links

steps:
  # The parser and the bitexts (sections 4.1 and 4.2). No dev or test source is in the training data.
  trees: {task: sample, source: "${treebank}/train.ptb", size: $treebank-size}
  baseline: {task: train-parser, type: pcfg-la, treebank: $trees.source, lowercase: true, cycles: $cycles}
  kept:
    task: filter
    source: ${corpus.folder}/${part.name}.${corpus.source}
    target: ${corpus.folder}/${part.name}.en
    max-length: $max-length
    held-out: $part.held-out
  bitext: {task: sample, source: $kept.source, target: $kept.target, size: $part.size}
  english: {task: lowercase, text: $bitext.target}
  lm: {task: train-lm, text: $english.text@part=train, format: binary}
  parsed: {task: parse, model: $baseline.model, text: $english.text@part=train}

  # Symmetrisation (section 3).
  aligned: {task: align, source: $bitext.source@part=train, target: $english.text@part=train}
  idg: &symmetrize {task: symmetrize, method: idg, forward: $aligned.forward, reverse: $aligned.reverse}
  idsg: {<<: *symmetrize, method: idsg, trees: $parsed.trees}
  reparsed: {task: parse, model: $forced-trained.model@forcing=as in the paper, text: $english.text@part=train}
  idsg-after: {<<: *symmetrize, method: idsg, trees: $reparsed.trees}

  # The weights are tuned once for each corpus, with the baseline.
  first-rules: &extract {task: extract-rules, tree-side: target, source: $bitext.source@part=train, target: $parsed.trees, links: $idg.links}
  tuned:
    <<: [&search {decoder: string-to-tree, lm: $lm.model, pop-limit: $pop-limit}, &tune {task: tune, source: $bitext.source@part=dev, reference: $english.text@part=dev, iterations: $iterations}]
    table: $first-rules.table

  # Retraining (section 2).
  self-trained: &retrain {task: retrain, model: $baseline.model, treebank: $trees.source, added: $parsed.trees, start: $start}
  candidates: {task: parse, model: $baseline.model, text: $english.text@part=train, nbest: 20, compact: true}
  chosen: {task: select, judge: frontier, candidates: $candidates.trees, links: $idg.links, nbest: $nbest}
  targeted: {<<: *retrain, added: $chosen.trees}
  forced:
    task: force-align
    source: $bitext.source@part=train
    target: $parsed.trees
    links: $forcing.links
    weights: $tuned.weights
    leave-one-out: $forcing.leave-one-out
  forced-trained: {<<: *retrain, added: $forced.trees}
  repeated:
    repeat: recipes/forced-round.yaml
    times: $rounds
    feed: [model]
    by: dev
    model: $baseline.model
    treebank: $trees.source
    source: $bitext.source@part=train
    target: $english.text@part=train
    links: $idg.links
    lm: $lm.model
    weights: $tuned.weights
    dev-source: $bitext.source@part=dev
    dev-references: $english.text@part=dev
    pop-limit: $pop-limit
    start: $start

  # Each row's system.
  analysed: {task: parse, model: $system.model, text: $english.text@part=train}
  rules: {<<: *extract, target: $analysed.trees, links: $system.links}
  translated: {task: decode, <<: *search, table: $rules.table, weights: $tuned.weights, source: $bitext.source}
  bleu: {task: evaluate, metric: bleu, system: $translated.text, reference: $english.text}

  # A phrase-based system on the same links, as a check of the baseline.
  phrases: {task: extract-phrases, source: $bitext.source@part=train, target: $english.text@part=train, links: $idg.links}
  phrase-tuned: {<<: *tune, table: $phrases.table, lm: $lm.model}
  phrase-translated: {task: decode, table: $phrases.table, lm: $lm.model, weights: $phrase-tuned.weights, source: $bitext.source}
  decoder-bleu: {task: evaluate, metric: bleu, system: $decoder.text, reference: $english.text}

  # Error rates against manual links, which lead from English.
  all-manual:
    task: concatenate
    source: ["${manual}/train.en", "${manual}/dev.en", "${manual}/test.en"]
    target: ["${manual}/train.${long-source}", "${manual}/dev.${long-source}", "${manual}/test.${long-source}"]
    links: ["${manual}/train.align", "${manual}/dev.align", "${manual}/test.align"]
  gold: {task: sample, source: $all-manual.source, target: $all-manual.target, links: $all-manual.links, size: $manual-size}
  gold-trees: {task: parse, model: $baseline.model, text: $gold.source}
  gold-aligned:
    task: align
    source: $gold.source
    target: $gold.target
    extra-source: $english.text@corpus=long@part=train
    extra-target: $bitext.source@corpus=long@part=train
  manual-idg: &manual {task: symmetrize, method: idg, forward: $gold-aligned.forward, reverse: $gold-aligned.reverse}
  manual-idsg: {<<: *manual, method: idsg, trees: $gold-trees.trees, tree-side: source}
  aer: {task: evaluate, metric: aer, system: $method, reference: $gold.links}

  # Figures, which the report shows.
  figure-2: &figure
    task: draw-pair
    source: $bitext.source@corpus=short@part=train
    trees: $parsed.trees@corpus=short
    links: $idg.links@corpus=short
    new-trees: $chosen.trees@corpus=short@nbest=5
    title: "Figures 1 and 2: the parser's tree, and the one that TST-FS selects. Frontier nodes are shaded."
  figure-3:
    <<: *figure
    new-trees: $forced.trees@corpus=short@forcing=as in the paper
    new-links: $forced.alignment@corpus=short@forcing=as in the paper
    title: "Figure 3: the parser's tree, and that of forced alignment"
  figure-4: {<<: *figure, new-trees: null, new-links: $idsg.links@corpus=short, title: "Figure 4: the links of IDG, and of IDSG"}

tables:
  baselines:
    title: "Tables 1 and 2: the baselines, beside a phrase-based system"
    rows: [corpus, decoder]
    columns: {Dev: $decoder-bleu.score@part=dev, Test: $decoder-bleu.score@part=test}
    baseline: {decoder: string-to-tree}
    paper:
      - {row: {corpus: short, decoder: string-to-tree}, Dev: 50.58, Test: 49.85}
      - {row: {corpus: long, decoder: string-to-tree}, Dev: 37.57, Test: 36.44}

  short:
    title: "Tables 3, 5 and 7: case-insensitive BLEU on short sentences (the paper: IWSLT)"
    rows: [system]
    columns:
      Dev: $bleu.score@corpus=short@part=dev@nbest=5
      Test: $bleu.score@corpus=short@part=test@nbest=5
      Rules: $rules.rules@corpus=short@nbest=5
    baseline: &baseline {system: baseline}
    paper:
      - {row: *baseline, Dev: 50.58, Test: 49.85, Rules: 515000}
      - {row: &sst {system: SST}, Dev: 52.04, Test: 51.26, Rules: 574000}
      - {row: &tst {system: TST-FS}, Dev: 52.75, Test: 52.51, Rules: 572000}
      - {row: &fa {system: FA-PR}, Dev: 53.31, Test: 52.80, Rules: 591000}
      - {row: &idsg {system: IDSG}, Dev: 52.71, Test: 51.80, Rules: 626000}
      - {row: &idsg-fa {system: IDSG then FA-PR}, Dev: 53.64, Test: 53.32, Rules: 602000}
      - {row: &fa-idsg {system: FA-PR then IDSG}, Dev: 53.81, Test: 53.26, Rules: 597000}

  long:
    title: "Tables 4, 6 and 8: the same on longer sentences (the paper: NIST 2003 and 2005)"
    rows: [system]
    columns:
      Dev: $bleu.score@corpus=long@part=dev@nbest=5
      Test: $bleu.score@corpus=long@part=test@nbest=5
      Rules: $rules.rules@corpus=long@nbest=5
    except: [{system: ["FA-PR with leave-one-out", "FA-PR, second round", "FA-PR, best round"]}]
    baseline: *baseline
    paper:
      - {row: *baseline, Dev: 37.57, Test: 36.44, Rules: 3376000}
      - {row: *sst, Dev: 37.98, Test: 36.79, Rules: 3462000}
      - {row: *tst, Dev: 38.42, Test: 37.39, Rules: 3642000}
      - {row: *fa, Dev: 38.74, Test: 37.69, Rules: 3976000}
      - {row: *idsg, Dev: 38.15, Test: 37.07, Rules: 4109000}
      - {row: *idsg-fa, Dev: 38.97, Test: 37.95, Rules: 4557000}
      - {row: *fa-idsg, Dev: 38.90, Test: 37.94, Rules: 4478000}

  forced:
    title: Forced alignment
    rows: [corpus, forcing]
    columns: {Aligned %: $forced.aligned, Trees changed %: $forced.changed, With nulls %: $forced.nulls}
    except: [{corpus: long, forcing: leave-one-out}]
    paper:
      - {row: {corpus: short, forcing: as in the paper}, Aligned %: 64}
      - {row: {corpus: long, forcing: as in the paper}, Aligned %: 53}

  list-size:
    title: Size of TST-FS's n-best list, on short sentences
    rows: [system, nbest]
    columns:
      Dev: $bleu.score@corpus=short@part=dev
      Test: $bleu.score@corpus=short@part=test
      Rules: $rules.rules@corpus=short
    only: [{system: [baseline, SST, TST-FS]}]
    baseline: *baseline

  links:
    title: Alignment error rate against manual links
    rows: [method]
    columns: {AER: $aer.score, Precision: $aer.precision, Recall: $aer.recall}
    baseline: {method: IDG}

claims:
  - {text: Plain self-training raises BLEU on short sentences., <<: &short {table: short, column: Test}, better: *sst, than: *baseline}
  - {text: TST-FS raises it., <<: *short, better: *tst, than: *baseline}
  - {text: FA-PR raises it., <<: *short, better: *fa, than: *baseline}
  - {text: IDSG raises it., <<: *short, better: *idsg, than: *baseline}
  - {text: TST-FS is better than plain self-training., <<: *short, better: *tst, than: *sst}
  - {text: FA-PR is better than TST-FS., <<: *short, better: *fa, than: *tst}
  - {text: IDSG then FA-PR is better than FA-PR alone., <<: *short, better: *idsg-fa, than: *fa}
  - {text: FA-PR then IDSG is better than FA-PR alone., <<: *short, better: *fa-idsg, than: *fa}
  - {text: A second round of FA-PR gains less than 1 BLEU., <<: *short, no-better: {system: "FA-PR, second round"}, than: *fa, margin: 1}
  - {text: Plain self-training raises BLEU on longer sentences., <<: &long {table: long, column: Test}, better: *sst, than: *baseline}
  - {text: TST-FS raises it there., <<: *long, better: *tst, than: *baseline}
  - {text: FA-PR raises it there., <<: *long, better: *fa, than: *baseline}
  - {text: IDSG raises it there., <<: *long, better: *idsg, than: *baseline}
  - {text: IDSG then FA-PR raises it there., <<: *long, better: *idsg-fa, than: *baseline}
  - text: IDSG's links are closer to manual ones (shown by an example, not claimed).
    table: links
    column: AER
    better: {method: IDSG}
    than: {method: IDG}
