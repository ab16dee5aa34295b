package dotio

import (
	"context"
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

// readLimited reads in pieces and joins them at the end, so that an endless
// stream is refused without the copies that a growing buffer leaves behind.
func readLimited(ctx context.Context, input io.Reader) (string, error) {
	const firstPiece, largestPiece = 1 << 14, 1 << 22
	tooLarge := fmt.Errorf("the input is larger than the limit of %d MiB", maxBytes>>20)
	expected := firstPiece
	if file, ok := input.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > maxBytes {
				return "", tooLarge
			}
			expected = int(info.Size()) + 1 // so that one piece meets the end
		}
	}
	var pieces [][]byte
	var whole strings.Builder
	for total := 0; total <= maxBytes; {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		piece := make([]byte, min(max(total, expected), largestPiece))
		count, err := io.ReadFull(input, piece)
		if pieces, total = append(pieces, piece[:count]), total+count; err == nil || total > maxBytes {
			continue
		}
		if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return "", err
		}
		whole.Grow(total)
		for _, piece := range pieces {
			whole.Write(piece)
		}
		return whole.String(), nil
	}
	return "", tooLarge
}

func load(ctx context.Context, name string, input io.Reader) (*source, error) {
	raw, err := readLimited(ctx, input)
	if err != nil {
		if pathError := new(fs.PathError); errors.As(err, &pathError) {
			err = pathError.Err
		}
		return nil, &Error{File: name, Cause: err.Error(), wrapped: err}
	}
	src := &source{name: name}
	src.text, src.unicode = decodeMarked(raw)
	if !strings.Contains(src.text, "\n") {
		src.text = strings.ReplaceAll(src.text, "\r", "\n")
	}
	if at := strings.IndexByte(src.text, 0); at >= 0 {
		if advice := foreignFormat(src.text); advice != "" {
			return nil, &Error{File: name, Cause: advice}
		}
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
