# Runs a built checkout of Travatar, whose model is a tar file of its working folder.
#   train TRAVATAR TREES TARGET LINKS LM MODEL | tune TRAVATAR MODEL TREES REFERENCE TUNED | decode TRAVATAR MODEL TREES
# With a system from travatar-rules.py:
#   search TRAVATAR RULES CONFIGURATION LM TREES POP-LIMIT
set -eu
travatar=$2
case $1 in
  train)
    "$travatar/script/train/train-travatar.pl" -travatar_dir "$travatar" -bin_dir . -work_dir made \
      -src_file "$3" -trg_file "$4" -align_file "$5" -lm_file "$6" -threads 1 >&2
    tar -cf "$7" made/model ;;
  tune)
    tar -xf "$3"
    "$travatar/script/mert/mert-travatar.pl" -travatar-dir "$travatar" -travatar-config made/model/travatar.ini \
      -src "$4" -ref "$5" -working-dir tuning -max-iters 4 -threads 1 >&2
    cp tuning/travatar.ini made/model
    tar -cf "$6" made/model ;;
  decode)
    tar -xf "$3"
    "$travatar/src/bin/travatar" -config_file made/model/travatar.ini -threads 1 <"$4" ;;
  search)
    "$travatar/src/bin/travatar" -config_file "$4" -tm_file "$3" -lm_file "$5" -pop_limit "$7" -threads 1 <"$6" ;;
esac
