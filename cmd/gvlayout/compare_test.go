package main

import (
	"html"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gvlayout/engines"
	"gvlayout/engines/model"
	"gvlayout/internal/testenv"
)

func TestComparePutsAutosPickFirstAndShowsRefusals(t *testing.T) {
	testenv.Tool(t, "dot")
	// The declared ring is none, so ring refuses.
	page := succeed(t, "digraph { layout=dot; subgraph ring_a { a -> b -> c } }", "compare")
	var got []string
	for _, heading := range regexp.MustCompile(`<h2>([a-z]+)`).FindAllStringSubmatch(page, -1) {
		got = append(got, heading[1])
	}
	want := []string{"layered"}
	for _, engine := range slices.DeleteFunc(engines.All(), func(e model.Engine) bool { return !e.Recommended }) {
		if engine.Name != "layered" {
			want = append(want, engine.Name)
		}
	}
	if want = append(want, "dot", "neato"); !slices.Equal(got, want) || strings.Count(page, "<img") != len(want)-1 ||
		!strings.Contains(page, `<p class="refusal">engine ring: `) || !strings.Contains(page, `layout="planar"`) {
		t.Errorf("engines %q, want %q\n%.3000s", got, want, page)
	}
}

// inspection loads the page in a frame, clicks the first picture twice, and reports what it saw.
const inspection = `<iframe width=1400 height=900 srcdoc="PAGE"></iframe><script>
onload = () => {
	const page = frames[0].document, images = [...page.images], width = () => images[0].getBoundingClientRect().width;
	const small = width();
	images[0].click();
	const large = width();
	images[0].click();
	document.body.textContent = [
		"broken=" + images.filter(image => !image.naturalWidth).length,
		"enlarges=" + (large > 2 * small), "shrinks=" + (width() == small),
		"active=" + page.querySelectorAll("script, a, svg, b, [onerror]").length,
		"text=" + page.querySelector("h1").textContent.includes("</title><script>"),
	].join(" ");
};
</script>`

func TestTheComparePageInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Chromium")
	}
	testenv.Tool(t, "dot")
	page := succeed(t, `graph "</title><script>x()</script>" { root="<b>bold</b>"
		a [label="<img src=x onerror=x()>", URL="javascript:x()"]; a -- b -- c -- a }`, "compare")
	file := writeFile(t, "page.html", strings.Replace(inspection, "PAGE", html.EscapeString(page), 1))
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--user-data-dir=" + t.TempDir()}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root otherwise
	}
	seen, _ := testenv.Run(t, nil, "chromium", append(args, "--dump-dom", "file://"+file)...)
	if want := "broken=0 enlarges=true shrinks=true active=0 text=true"; !strings.Contains(string(seen), want) {
		t.Errorf("%.500s\nwant %s", seen, want)
	}
}
