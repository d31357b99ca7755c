package format

import "testing"

const booktabs = `\documentclass{article}
\begin{document}
\begin{tabular}{ll} Name & A. Student \\ Sheet & 3 \end{tabular}
\begin{table}[h]\centering
\begin{tabular}[t]{@{}l*{2}{c}@{}} \toprule
  \multirow{2}{*}{\textbf{State}} & \multicolumn{2}{c}{Input} \\ \cmidrule(lr){2-3}
  & \texttt{0} & \texttt{1} \\ \midrule
  $\rightarrow$ $q_0$ & $q_1$ & $q_0$ \\[2pt] % 50\% & done \\
  % $q_2$ & $q_1$ & $q_0$ \\
  \phantom{$\to$}$*q_1$ & -- & $q_0$ \\ \bottomrule
\end{tabular}
\end{table}
\end{document}`

func TestLaTeX(t *testing.T) {
	for _, options := range [][]Option{nil, {Name("m.tex")}, {Name("m.md")}} {
		checkQuiet(t, flip, map[string]string{
			"booktabs": booktabs,
			"one line": `\begin{tabular}{c|cc} & 0 & 1\\\hline $\to q_0$ & $q_1$ & $q_0$\\ $*q_1$ & $\emptyset$ & $q_0$\end{tabular}`,
			"array":    "$$\\begin{array}{r||c|c}\n\\delta & 0 & 1 \\\\ \\hline\\hline\n\\to q_0 & q_1 & q_0 \\\\\n q_1^* & \\varnothing & q_{0}\n\\end{array}$$",
			"marks":    `\begin{tabular}{rl|cc} \multicolumn{2}{c|}{State} & 0 & 1\\ $\to$ & q0 & q1 & q0\\ * & q1 & & q0\\ \hline\end{tabular}`,
			"diagonal": `\begin{tabularx}{\linewidth}{XXX} \diagbox{$Q$}{$\Sigma$} & 0 & 1\tabularnewline \rowcolor{gray!20}$\to q_0$ & $q_1$ & $q_0$\\ $\star q_1$ & & \textcolor{red}{$q_0$}\end{tabularx}`,
			"columns":  `\begin{tabular}{>{$}c<{$}cc} Q \backslash \Sigma & 0 & 1\\ \to q_0 & q_1 & q_0\\ \ast q_1 & - & q_0\end{tabular}`,
			"title":    `\begin{tabular}{ccc} \multicolumn{3}{c}{My DFA}\\ & 0 & 1\\ $\to q_0$ & $q_1$ & $q_0$\\ $*q_1$ & & $q_0$\end{tabular}`,
		}, options...)
	}
	table := func(body string) string { return "\\begin{array}{ccc}\n" + body + "\n\\end{array}" }
	checkReads(t, []readCase{
		{"sets", table(`& a & \varepsilon\\ \to q_0 & \{q_0, q_1\} & \lbrace q_1\rbrace\\ *q_1 & \emptyset & \{\}`), guess},
		{"sets as states", table(`& a\\ \to\{p\} & \{q,p\}\\ *\{p,q\} & \emptyset\\ \emptyset & \emptyset`), "DFA {a} >{p} *{p,q} ∅: {p}-a-{p,q} {p,q}-a-∅ ∅-a-∅"},
		{"a target for two columns", table(`& a & b\\ \to *p & \multicolumn{2}{c}{p}`), "DFA {a, b} >*p: p-a-p p-b-p"},
		{"escapes and accents", table(`& \& & \#\\ \to *q' & \bar q & q^\prime\\ \bar{q} & &`), "DFA {#, &} >*q' q̄: q'-#-q' q'-&-q̄"},
		{"a range", table(`& 0,\ldots,2\\ \to *p & p`), "DFA {0, 1, 2} >*p: p-0-p p-1-p p-2-p"},
		{"typo", table("& a\\\\\n\\hline\n\\to p & p\\\\\n*q & x"), `5: no state is called "x"`},
		{"macro for the start", table(`& a\\ \start p & p`), `1: \start is not known`},
		{"two machines", table(`& a\\ \to p & p`) + "\n" + table(`& a\\ \to p & p`), "4: a second transition table"},
		{"unfinished", `\begin{tabular}{cc} & a`, `1: has no \end{tabular}`},
		{"pushdown", table(`& a, Z\\ \to p & (p, AZ)`), "2: pushdown"},
		{"only rows", `& a\\ $\to *p$ & $p$`, "DFA {a} >*p: p-a-p"},
		{"no table", `Hello`, "0: no tabular"},
	}, As(LaTeX))
	checkWarns(t, []warnCase{{table(`& a\\ \to *p & p\\ \final q & p`), `DFA {a} >*p \final q: p-a-p \final q-a-p`, `\final is not known`}})
}
