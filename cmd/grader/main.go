// Grader serves the grading service, and checks and converts answers on the
// command line.
package main

import "grader/internal/cli"

func main() { cli.Main(cli.Grader) }
