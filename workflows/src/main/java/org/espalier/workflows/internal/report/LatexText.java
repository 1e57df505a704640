package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.workflows.internal.plan.Table;
import org.jspecify.annotations.Nullable;

/** Writes a table as LaTeX that pdflatex compiles with no package but booktabs. */
final class LatexText {
  /** Characters, each followed by what is written for it. */
  private static final Map<Integer, String> IN_TEXT =
      pairs(
          """
          \\ \\textbackslash{} ~ \\textasciitilde{} ^ \\textasciicircum{} < \\textless{} > \\textgreater{}
          | \\textbar{} [ {[} * {*} { \\{ } \\} $ \\$ & \\& # \\# _ \\_ % \\% – -- — --- ‘ ` ’ ' “ `` ” ''
          … \\dots{} † \\dag{} ‡ \\ddag{} § \\S{} ß \\ss{} ı \\i{} ø \\o{} Ø \\O{} ł \\l{} Ł \\L{} æ \\ae{}
          Æ \\AE{} œ \\oe{} Œ \\OE{}
          """);

  private static final Map<Integer, String> IN_MATHS =
      pairs(
          """
          ± \\pm ≥ \\geq ≤ \\leq ≠ \\neq ≈ \\approx × \\times · \\cdot − - ∞ \\infty ∈ \\in ∪ \\cup ∩ \\cap
          → \\rightarrow ← \\leftarrow ↔ \\leftrightarrow ↑ \\uparrow ↓ \\downarrow ⇒ \\Rightarrow
          ° ^\\circ ′ ' ² ^2 ³ ^3 ₁ _1 ₂ _2 µ \\mu
          α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota κ \\kappa
          λ \\lambda μ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho σ \\sigma τ \\tau υ \\upsilon φ \\varphi χ \\chi
          ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma Φ \\Phi
          Ψ \\Psi Ω \\Omega
          """);

  /** Combining accents, and the names of their commands. */
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  private LatexText() {}

  private static Map<Integer, String> pairs(String text) {
    String[] words = text.strip().split("\\s+", -1);
    return IntStream.range(0, words.length / 2)
        .boxed()
        .collect(
            Collectors.toUnmodifiableMap(
                at -> words[2 * at].codePointAt(0), at -> words[2 * at + 1]));
  }

  static String table(Sheet sheet, Table.@Nullable Latex given) {
    Table.Latex latex = requireNonNullElse(given, new Table.Latex(null, null, Map.of()));
    List<String> lines =
        TableText.padded(
                sheet,
                heading -> latex.raw().getOrDefault(heading, escape(heading)),
                box ->
                    box.label()
                        ? latex.raw().getOrDefault(box.id(), escape(box.text()))
                        : figure(box))
            .stream()
            .map(line -> String.join(" & ", line) + " \\\\\n")
            .toList();
    String caption = requireNonNullElse(latex.caption(), escape(sheet.title()) + ".").strip();
    return "\\begin{table}\n\\centering\n\\begin{tabular}{"
        + "l".repeat(sheet.labelColumns())
        + "r".repeat(sheet.header().size() - sheet.labelColumns())
        + "}\n\\toprule\n"
        + lines.get(0)
        + "\\midrule\n"
        + String.join("", lines.subList(1, lines.size()))
        + "\\bottomrule\n\\end{tabular}\n"
        + ("\\caption{"
            + (caption + " " + escape(sheet.note().replaceAll("(?<=^| )'", "‘"))).strip()
            + "}\n")
        + (latex.label() == null ? "" : "\\label{" + latex.label() + "}\n")
        + "\\end{table}\n";
  }

  private static String figure(Sheet.Box box) {
    String text = box.bold() ? "\\textbf{" + escape(box.text()) + "}" : escape(box.text());
    return box.mark().isEmpty() ? text : text + "\\rlap{$^{" + box.mark() + "}$}";
  }

  private static String escape(String text) {
    return Normalizer.normalize(TableText.oneLine(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::escape)
        .collect(joining());
  }

  private static String escape(int character) {
    String itself = Character.toString(character);
    if (IN_MATHS.containsKey(character)) {
      return "$" + IN_MATHS.get(character) + "$";
    }
    if (IN_TEXT.containsKey(character) || character < 0x80) {
      return IN_TEXT.getOrDefault(character, itself);
    }
    if (Character.isSpaceChar(character)) {
      return " ";
    }
    String parts = Normalizer.normalize(itself, Normalizer.Form.NFD);
    int accent =
        parts.length() == 2 && parts.charAt(0) < 0x80 ? ACCENTS.indexOf(parts.charAt(1)) : -1;
    if (accent >= 0) {
      return "\\"
          + ACCENT_COMMANDS.charAt(accent)
          + "{"
          + (parts.charAt(0) == 'i' ? "\\i" : parts.substring(0, 1))
          + "}";
    }
    // XeTeX and LuaTeX can set any character; pdfTeX gets its number.
    return String.format(
        Locale.ROOT, "{\\ifdefined\\Umathcode{}%s\\else[U+%04X]\\fi}", itself, character);
  }
}
