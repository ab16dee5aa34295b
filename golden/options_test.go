package golden

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

// extremeValue returns a value from the ends of what an option takes, or "" for the default.
func extremeValue(declared model.Option, random *rand.Rand) string {
	switch {
	case declared.Name == "effort": // its upper end is slow by design
		return oneOf(random, "0", "0.01")
	case declared.Name == "minpenwidth" || declared.Name == "unitwidth" || declared.Name == "maxpenwidth":
		return oneOf(random, fmt.Sprint(declared.Min), "60", fmt.Sprint(declared.Max))
	case declared.Name == "root":
		return "1"
	case declared.Name == "overlap" || declared.Type == model.Flag:
		return oneOf(random, "true", "false")
	case declared.Type == model.Choice:
		return oneOf(random, declared.Choices...)
	case declared.Type == model.Number:
		return oneOf(random, fmt.Sprint(declared.Min), fmt.Sprint(declared.Max))
	default:
		return ""
	}
}

func TestPromisesHoldAtTheEndsOfEveryOption(t *testing.T) {
	forEachEngine(t, func(t *testing.T, engine model.Engine) {
		rapid.Check(t, func(t *rapid.T) {
			random, header := testenv.Random(t), "{\n"
			for _, declared := range engine.Options {
				if value := extremeValue(declared, random); value != "" && random.IntN(2) == 0 {
					header += fmt.Sprintf("%s [%s=%q]\n", declared.Scope, declared.Name, value)
				}
			}
			nodes := rapid.IntRange(2, 12).Draw(t, "nodes")
			text := randomDOT(nodes, rapid.IntRange(1, 2*nodes).Draw(t, "edges"), random)
			text = bytes.Replace(text, []byte("{\n"), []byte(header), 1)
			if _, err := draw(engine, text); err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
		})
	})
}
