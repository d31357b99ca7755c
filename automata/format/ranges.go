package format

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file reads lists of symbols with ranges in them, such as 0,1,...,9 and a-z.

// maxRange bounds the symbols of one heading or label. It admits every script's alphabet.
const maxRange = 1 << 12

var (
	ellipsis  = lazyregexp.New(`\.( ?\.)+|[…⋯]|\\[lc]?dots`)
	dashRange = lazyregexp.New(`([\pL\pN]) ?(?:--?|[–—−]) ?([\pL\pN])`)
)

func hasEllipsis(text string) bool {
	return strings.ContainsAny(text, `.…⋯\`) && ellipsis().MatchString(text)
}

func isEllipsis(text string) bool { return hasEllipsis(text) && ellipsis().FindString(text) == text }

// expandRanges returns the symbols of a list, or nil if it has no range. The error
// completes a sentence about the list.
func expandRanges(list string) ([]string, error) {
	var symbols []string
	list = strings.TrimSpace(list)
	if strings.Contains(list, `"`) || isEllipsis(list) || !hasEllipsis(list) && !strings.ContainsAny(list, "-–—−") {
		return nil, nil
	}
	if ends := list[:1] + list[len(list)-1:]; ends == "[]" || ends == "{}" {
		list = list[1 : len(list)-1]
	}
	items := splitList(list, func(c rune) bool { return c == ',' })
	found := false
	for i, item := range items {
		if len(symbols) > maxRange {
			return nil, errLongRange
		}
		at := ellipsis().FindStringIndex(item)
		if at == nil {
			if spanned := dashRanges(item); spanned != nil {
				symbols, found = append(symbols, spanned...), true
			} else {
				symbols = append(symbols, item)
			}
			continue
		}
		// The ends of the range stand in this item, as in 0…9, or in its neighbours.
		first, last := strings.TrimSpace(item[:at[0]]), strings.TrimSpace(item[at[1]:])
		if first != "" {
			symbols = append(symbols, first)
		}
		earlier, end := []string(nil), last
		if n := len(symbols); n > 1 && (first == "" || last == "") && (i < 3 || !hasEllipsis(items[i-3])) {
			earlier = symbols[:n-1]
		}
		if last == "" && i+1 < len(items) {
			end = items[i+1]
		}
		if len(symbols) == 0 || end == "" {
			return nil, errors.New("has a range with an end missing; write it as 0,1,...,9")
		}
		between, err := symbolsBetween(earlier, symbols[len(symbols)-1], end)
		if err != nil {
			return nil, err
		}
		if symbols, found = append(symbols, between...), true; last != "" {
			symbols = append(symbols, last)
		}
	}
	if !found {
		return nil, nil
	}
	return symbols, nil
}

var errLongRange = fmt.Errorf("stands for more than the limit of %d symbols", maxRange)

// dashRanges returns the symbols of a-z or a-zA-Z, or nil if item is anything else.
func dashRanges(item string) (symbols []string) {
	if len(item) > 100 || dashRange().ReplaceAllString(item, "") != "" {
		return nil
	}
	for _, m := range dashRange().FindAllStringSubmatch(item, -1) {
		between, err := symbolsBetween(nil, m[1], m[2])
		if err != nil {
			return nil
		}
		symbols = append(append(append(symbols, m[1]), between...), m[2])
	}
	return symbols
}

// rangeEnds returns two numbers, or the codes of two letters of one case and script,
// if the first comes before the second.
func rangeEnds(first, last string) (low, high int, ok bool) {
	if isPlainNumber(first) && isPlainNumber(last) {
		low, _ = strconv.Atoi(first)
		high, _ = strconv.Atoi(last)
		return low, high, low < high
	}
	a, sizeA := utf8.DecodeRuneInString(first)
	b, sizeB := utf8.DecodeRuneInString(last)
	ok = sizeA == len(first) && sizeB == len(last) && a < b && b-a < 64
	for c := a; ok && c <= b; c++ {
		ok = unicode.IsLetter(c) && unicode.IsUpper(c) == unicode.IsUpper(a)
	}
	return int(a), int(b), ok
}

func isPlainNumber(text string) bool {
	return isNumber(text) && len(text) < 9 && (text[0] != '0' || text == "0")
}

// symbolsBetween returns what an ellipsis between first and last leaves out. If the
// earlier items are of the same kind, they give the step, as in 0,2,...,8.
func symbolsBetween(earlier []string, first, last string) (symbols []string, err error) {
	low, high, ok := rangeEnds(first, last)
	if !ok {
		return nil, fmt.Errorf("has a range from %s to %s, but a range rises from a number to a number or from a letter to a letter", excerpt(first), excerpt(last))
	}
	step := 1
	if n := len(earlier); n > 0 {
		if before, _, ok := rangeEnds(earlier[n-1], first); ok {
			step = low - before
		}
		// In a,c,...,z and 0,1,3,...,9 the gap may be a step, or one symbol left out.
		from, to, ok := rangeEnds(earlier[max(0, n-2)], earlier[n-1])
		if step > 1 && (!isNumber(first) || ok && to-from != step) {
			return nil, fmt.Errorf("may go on from %s in steps of 1 or of %d; list the symbols, or write each range with its two ends, as a-b,d-z", excerpt(first), step)
		}
	}
	if (high-low)%step != 0 {
		return nil, fmt.Errorf("goes in steps of %d, which miss %s; list the symbols", step, excerpt(last))
	} else if (high-low)/step > maxRange {
		return nil, errLongRange
	}
	for n := low + step; n < high; n += step {
		if isNumber(first) {
			symbols = append(symbols, strconv.Itoa(n))
		} else {
			symbols = append(symbols, string(rune(n)))
		}
	}
	return symbols, nil
}
