// Worker grades the answers that a grader has queued.
package main

import "grader/internal/cli"

func main() { cli.Main(cli.Worker) }
