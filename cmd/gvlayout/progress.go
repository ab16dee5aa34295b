package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

// progress keeps a line on the terminal that says what is being done, once that
// has taken a second. Other messages go through it, so that they do not mix.
type progress struct {
	mutex   sync.Mutex
	out     io.Writer
	enabled bool
	stage   string
	start   time.Time
	timer   *time.Timer
	visible bool
}

func isTerminal[T any](stream T) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// show names the current stage. The first call starts the clock.
func (p *progress) show(stage string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stage = stage; p.enabled && p.timer == nil {
		p.start, p.timer = time.Now(), time.AfterFunc(progressDelay, p.redraw)
	}
}

func (p *progress) redraw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.enabled {
		fmt.Fprintf(p.out, "%sgvlayout: %s (%.1f s)", eraseLine, p.stage, time.Since(p.start).Seconds())
		p.visible = true
		p.timer.Reset(progressInterval)
	}
}

func (p *progress) erase() {
	if p.visible {
		fmt.Fprint(p.out, eraseLine)
		p.visible = false
	}
}

func (p *progress) print(message string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.erase()
	fmt.Fprintln(p.out, "gvlayout:", message)
}

func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.erase()
	p.enabled = false
}

// relay prints the messages that another progress has collected.
func (p *progress) relay(messages []byte) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(messages) > 0 {
		p.erase()
		fmt.Fprintf(p.out, "%s", messages)
	}
}
