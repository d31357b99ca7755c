// Package e2e tests the built program from outside: as a process on the wire,
// under Jupyter's own clients, and in a browser. It holds only tests.
package e2e
