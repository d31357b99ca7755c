package page

import (
	"errors"
	"html"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

var link = lazyregexp.New(`(?i)(<img\b[^>]*?\ssrc=|<a\b[^>]*?\shref=)("[^"]*"|'[^']*'|[^\s>]+)`)

// resolveLinks moves pictures into the page, and points links to notebooks at their pages.
func (r *renderer) resolveLinks(markup string, attachments map[string]ipynb.Data) string {
	return replace(link(), markup, func(g []string) string {
		u, err := url.Parse(html.UnescapeString(strings.Trim(g[2], `"'`)))
		if err != nil {
			return g[0]
		}
		target := ""
		if strings.EqualFold(g[1][:4], "<img") {
			if target, err = r.picture(u, attachments); err != nil {
				r.warn("the picture %s is not in the page: %v", u, err)
			}
		} else if path, ok := r.localFile(u); ok && r.linked[absolute(path)] {
			target = (&url.URL{Path: Name(path), Fragment: u.Fragment}).String()
		}
		if target == "" {
			return g[0]
		}
		return g[1] + `"` + html.EscapeString(target) + `"`
	})
}

func (r *renderer) localFile(u *url.URL) (path string, ok bool) {
	if path = filepath.FromSlash(u.Path); !filepath.IsAbs(path) {
		path = filepath.Join(r.dir, path)
	}
	return path, u.Scheme == "" && u.Host == "" && u.Path != ""
}

// picture returns the data URL for u, or "" if it is one already.
func (r *renderer) picture(u *url.URL, attachments map[string]ipynb.Data) (string, error) {
	switch u.Scheme {
	case "data":
		return "", nil
	case "attachment":
		name, _ := url.PathUnescape(u.Opaque)
		if data := imageURL(attachments[name]); data != "" {
			return data, nil
		}
		return "", errors.New("the cell has no such attachment")
	}
	path, ok := r.localFile(u)
	if !ok {
		return "", errors.New("it is on the web; save it beside the notebook")
	}
	var mime string
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".svg":
		mime = svgType
	case ".jpg":
		mime = "image/jpeg"
	case ".png", ".jpeg", ".gif", ".webp", ".avif":
		mime = "image/" + ext[1:]
	default:
		return "", errors.New("it is not SVG, PNG, JPEG, GIF, WebP or AVIF")
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return dataURL(mime, content), nil
}
