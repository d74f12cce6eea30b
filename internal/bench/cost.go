package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"time"
)

type cost struct {
	wall      time.Duration
	megabytes float64
}

const relayArgument = "relay"

// measured runs a program through a fresh copy of this one. A direct child would count the memory
// that its parent held when it started.
func measured(c *cost, program string, args ...string) ([]byte, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	var report bytes.Buffer
	cmd := exec.Command(self, append([]string{relayArgument, program}, args...)...)
	cmd.Stderr = &report
	out, err := cmd.Output()
	if _, unread := fmt.Sscan(report.String(), &c.wall, &c.megabytes); err != nil || unread != nil || len(out) == 0 {
		return nil, fmt.Errorf("%s gave no answer: %s", program, &report)
	}
	return out, nil
}

// relay passes a program's output on, and prints its cost to standard error.
func relay(program string, args []string) {
	start, cmd := time.Now(), exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		fmt.Fprintln(os.Stderr, err)
		return
	}
	fmt.Fprintln(os.Stderr, time.Since(start).Nanoseconds(), peakMegabytes(cmd.ProcessState))
}
