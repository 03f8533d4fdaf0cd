package operation

// Names lets a test see that it covers every operation.
func Names() (names []Name) {
	for _, d := range definitions {
		names = append(names, d.name)
	}
	return names
}
