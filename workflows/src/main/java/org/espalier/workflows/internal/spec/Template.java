package org.espalier.workflows.internal.spec;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the references within a text. */
final class Template {
  /** {@code $$}, {@code ${reference}}, or a dollar sign that only looks like one of them. */
  private static final Pattern DOLLAR = Pattern.compile("\\$(?:\\$|\\{([^}]*)}|[{\\p{L}_])");

  private Template() {}

  static List<Case<Value>> fill(String template, Position at, Scope scope) {
    List<List<Case<Value>>> parts = new ArrayList<>();
    int copied = 0;
    for (Matcher dollar = DOLLAR.matcher(template); dollar.find(); copied = dollar.end()) {
      parts.add(Case.always(new Value.Text(template.substring(copied, dollar.start()), at)));
      if (dollar.group(1) != null) {
        parts.add(scope.follow(Reference.parse(dollar.group(1), at), List.of(), at));
      } else if (dollar.group().equals("$$")) {
        parts.add(Case.always(new Value.Text("$", at)));
      } else {
        throw at.fault(
            "'" + template + "' has a stray dollar sign.",
            "Within text, write ${name}; for a dollar sign, $$.");
      }
    }
    parts.add(Case.always(new Value.Text(template.substring(copied), at)));
    return Case.map(
        Case.join(parts, at),
        values -> {
          String text = values.stream().map(value -> value.asText(at).text()).collect(joining());
          Value.requireShort(text.length(), at);
          // The path ${folder}/train.en is relative to where the folder was written.
          return new Value.Text(
              text, template.startsWith("${") ? values.get(1).asText(at).at() : at);
        });
  }
}
