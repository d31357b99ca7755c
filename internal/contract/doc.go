// Package contract holds only tests: that imports follow the architecture, and
// that every exported name is still there with the type that was released.
package contract
