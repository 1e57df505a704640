trees: conllu
input: tagged
train: [java, -cp, "{program}", org.maltparser.Malt, -c, model, -m, learn, -a, nivreeager, -l, liblinear, -i, "{treebank}"]
parse: [java, -cp, "{program}", org.maltparser.Malt, -c, model, -m, parse, -i, "{input}", -o, "{output}"]
