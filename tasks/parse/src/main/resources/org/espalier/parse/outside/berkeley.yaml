trees: brackets
train: [java, -Dfile.encoding=UTF-8, -cp, "{program}", edu.berkeley.nlp.PCFGLA.GrammarTrainer,
        -path, "{treebank}", -treebank, SINGLEFILE, -SMcycles, 5, -out, grammar]
parse: [java, -Dfile.encoding=UTF-8, -cp, "{program}", edu.berkeley.nlp.PCFGLA.BerkeleyParser, -gr, grammar]
parse-list: [java, -Dfile.encoding=UTF-8, -cp, "{program}", edu.berkeley.nlp.PCFGLA.BerkeleyParser, -gr, grammar,
             -kbest, "{nbest}", -confidence]
