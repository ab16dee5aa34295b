package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Option declares an attribute that steers an engine. Checking, help and the
// reference page all come from the declaration.
type Option struct {
	Name     string
	Type     OptionType
	Scope    Scope
	Default  string
	Min, Max float64  // for Integer and Number
	Choices  []string // for Choice
	Takes    string   // for Text: the values that mean something, such as "a node's name"
	Help     string   // one line, with the unit
	Lenient  bool     // a value that it does not take is a warning, not an error, as real files have many
}

// OptionType is the kind of value that an option takes.
type OptionType int

// The option types.
const (
	Text OptionType = iota
	Flag
	Integer
	Number
	Choice
)

// Scope is the kind of object that an option is set on.
type Scope int

// The scopes.
const (
	OnGraph Scope = iota
	OnNode
	OnEdge
)

func (s Scope) String() string { return [...]string{"graph", "node", "edge"}[s] }

// Values describes what the option takes, such as "a number from 0 to 10".
func (o Option) Values() string {
	bounds := strconv.FormatFloat(o.Min, 'f', -1, 64)
	if o.Max >= math.MaxInt32 {
		bounds += " up"
	} else {
		bounds += " to " + strconv.FormatFloat(o.Max, 'f', -1, 64)
	}
	switch o.Type {
	case Flag:
		return "true or false"
	case Integer:
		return "a whole number from " + bounds
	case Number:
		return "a number from " + bounds
	case Choice:
		return "one of " + strings.Join(o.Choices, ", ")
	default:
		return cmp.Or(o.Takes, "text")
	}
}

// Check returns an error if the attributes give the option a value that it does not take.
func (o Option) Check(attrs Attrs) error {
	attr, _ := attrs.Find(o.Name)
	if attr.Value == "" || o.takes(attr.Value) {
		return nil
	}
	return &InputError{attr.Origin, fmt.Sprintf("%s=%q is not %s", o.Name, attr.Value, o.Values())}
}

func (o Option) takes(value string) bool {
	switch o.Type {
	case Flag:
		_, ok := parseFlag(value)
		return ok
	case Integer, Number:
		number, ok := parseNumber(value)
		return ok && o.Min <= number && number <= o.Max && (o.Type == Number || number == math.Floor(number))
	case Choice:
		return o.choice(value) >= 0
	default:
		return true
	}
}

func (o Option) choice(value string) int {
	return slices.IndexFunc(o.Choices, func(choice string) bool { return strings.EqualFold(choice, value) })
}

// IsSet reports whether the attributes give the option a value.
func (o Option) IsSet(attrs Attrs) bool { return attrs.Get(o.Name) != "" }

// Text returns the option's value, or its default if it has none that it takes.
// A Choice is returned as it was declared, whatever its case.
func (o Option) Text(attrs Attrs) string {
	value := attrs.Get(o.Name)
	if value == "" || !o.takes(value) {
		return o.Default
	}
	if o.Type == Choice {
		return o.Choices[o.choice(value)]
	}
	return value
}

// Bool returns the value of a Flag.
func (o Option) Bool(attrs Attrs) bool {
	on, _ := parseFlag(o.Text(attrs))
	return on
}

// Float returns the value of a Number.
func (o Option) Float(attrs Attrs) float64 {
	number, _ := parseNumber(o.Text(attrs))
	return number
}

// Int returns the value of an Integer.
func (o Option) Int(attrs Attrs) int { return int(o.Float(attrs)) }

func parseFlag(value string) (on, ok bool) {
	switch strings.ToLower(value) {
	case "true", "yes":
		return true, true
	case "false", "no":
		return false, true
	}
	number, err := strconv.Atoi(value)
	return number != 0, err == nil
}

// parseNumber reads the first number of Graphviz's longer forms too, such as "1.2 equally".
func parseNumber(value string) (float64, bool) {
	value = strings.TrimSpace(value)
	if end := strings.IndexAny(value, " :"); end >= 0 {
		value = value[:end]
	}
	number, err := strconv.ParseFloat(value, 64)
	return number, err == nil
}
