package dotio

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"gvlayout/engines/model"
)

// Error is a fault at a place in a DOT file.
type Error struct {
	File         string
	Line, Column int // from 1; zero if the fault has no place
	Cause        string
	Excerpt      string // the line, and a second that points at the column
	wrapped      error
}

// Error returns "file:line:column: cause", with the excerpt below it.
func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d:%d: %s\n%s", e.File, e.Line, e.Column, e.Cause, e.Excerpt)
}

// Unwrap returns the error that was located, if any.
func (e *Error) Unwrap() error { return e.wrapped }

// source is the text of a file, which origins point into.
type source struct {
	name    string
	text    string
	unicode bool // the file marks itself as Unicode, whatever its charset attribute says
}

func load(name string, input io.Reader) (*source, error) {
	tooLarge := &Error{File: name, Cause: fmt.Sprintf("the input is larger than the limit of %d MiB", maxBytes>>20)}
	var raw strings.Builder
	if file, ok := input.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > maxBytes {
				return nil, tooLarge
			}
			raw.Grow(int(info.Size()))
		}
	}
	if _, err := io.Copy(&raw, io.LimitReader(input, maxBytes+1)); err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) {
			err = pathError.Err
		}
		return nil, &Error{File: name, Cause: err.Error(), wrapped: err}
	}
	if raw.Len() > maxBytes {
		return nil, tooLarge
	}
	src := &source{name: name}
	src.text, src.unicode = decodeMarked(raw.String())
	if !strings.Contains(src.text, "\n") {
		src.text = strings.ReplaceAll(src.text, "\r", "\n")
	}
	if at := strings.IndexByte(src.text, 0); at >= 0 {
		return nil, src.errorAt(originOf(at), "a NUL byte: this is not a DOT file")
	}
	return src, nil
}

func originOf(offset int) model.Origin { return model.Origin(offset + 1) }

// locate places an error at its own origin, if it has one, or else at fallback.
func (s *source) locate(err error, fallback model.Origin) error {
	var input *model.InputError
	if errors.As(err, &input) {
		fallback = input.Origin
	}
	located := s.errorAt(fallback, err.Error())
	located.wrapped = err
	return located
}

func (s *source) errorAt(origin model.Origin, cause string) *Error {
	if origin <= 0 {
		return &Error{File: s.name, Cause: cause}
	}
	at := min(int(origin)-1, len(s.text))
	before := s.text[strings.LastIndexByte(s.text[:at], '\n')+1 : at]
	after, _, _ := strings.Cut(s.text[at:], "\n")
	return &Error{File: s.name, Line: strings.Count(s.text[:at], "\n") + 1, Column: utf8.RuneCountInString(before) + 1,
		Cause: cause, Excerpt: excerpt(before, strings.TrimSuffix(after, "\r"))}
}

// excerpt shows a line around a place, cut to fit a terminal and without control characters.
func excerpt(before, after string) string {
	const reach = 60
	if cut := len(before) - reach; cut > 0 {
		before = "..." + strings.ToValidUTF8(before[cut:], "")
	}
	if len(after) > reach {
		after = strings.ToValidUTF8(after[:reach], "") + "..."
	}
	line := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, repair(before)+repair(after))
	return "    " + line + "\n    " + strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
}
