package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// mockPlugin is a plug-in that gives the waiting flights the last route's free
// slots in turn. Its argument is a way to go wrong in replication 3, or "alpha".
// It appends its process id and each message to the file named by $MOCK_LOG.
func mockPlugin() {
	mode := os.Args[1]
	log, _ := os.OpenFile(os.Getenv("MOCK_LOG"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	fmt.Fprintln(log, "pid", os.Getpid())
	if mode == "child" {
		time.Sleep(time.Minute)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		fmt.Fprintln(log, lines.Text())
		var message struct {
			Type        string
			Settings    struct{ Batch int }
			Replication int
			Routes      []struct{ Free []float64 }
			Waiting     []struct{ Flight int }
		}
		_ = json.Unmarshal(lines.Bytes(), &message)
		switch {
		case message.Settings.Batch < 0:
			fmt.Println(`{"error": "batch cannot be negative"}`)
		case mode == "dies" && message.Settings.Batch == 2:
			os.Exit(3)
		case message.Type == "hello":
			told := map[bool]string{false: "thresholds", true: "alpha"}[mode == "alpha"]
			fmt.Printf(`{"protocol": 1, "version": %q, "told": %q, "batch": %d}`+"\n", os.Getenv("MOCK_VERSION"), told, message.Settings.Batch)
		default:
			route := len(message.Routes) - 1
			var assign []map[string]any
			for i, flight := range message.Waiting {
				assign = append(assign, map[string]any{"flight": flight.Flight, "route": route, "slot": message.Routes[route].Free[i]})
			}
			if message.Replication == 3 {
				assign = goWrong(mode, assign)
			}
			_ = json.NewEncoder(os.Stdout).Encode(map[string]any{"assign": assign})
		}
	}
}

func goWrong(mode string, assign []map[string]any) []map[string]any {
	switch mode {
	case "taken":
		assign[1]["slot"] = assign[0]["slot"]
	case "early":
		assign[0]["slot"] = 2
	case "unknown":
		assign[0]["slot"] = 99.5
	case "forgets":
		return assign[1:]
	case "dies":
		fmt.Fprintln(os.Stderr, "last words")
		os.Exit(3)
	case "garbage":
		fmt.Println("debug: hello")
	case "silent":
		_ = exec.Command(os.Args[0], "child").Start()
		time.Sleep(time.Minute)
	}
	return assign
}
