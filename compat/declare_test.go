package compat

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gvlayout/internal/testenv"
)

// An api is the exported packages of a source tree. It writes them out as Go declarations, which unlike the
// compiler's export data can be reviewed, and read by any later Go.
type api struct {
	importer types.Importer
	paths    []string
	packages map[string]*types.Package
	// aliases has the types of other packages that one of ours exports by an alias. apidiff would look no further
	// than their names, so they are declared in the alias's place, with their fields and methods.
	aliases map[*types.TypeName]*types.TypeName
}

// loadAPI loads the packages of some paths, or for nil all that a user can import.
func loadAPI(t *testing.T, root string, paths []string) *api {
	if paths == nil {
		const public = `{{if and (ne .Name "main") .GoFiles}}{{.ImportPath}}{{end}}`
		listing, _ := testenv.Run(t, nil, "go", "list", "-C", root, "-f", public, "./...")
		paths = slices.DeleteFunc(lines(listing), func(path string) bool { return strings.Contains(path, "/internal") })
	}
	args := []string{"list", "-C", root, "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	listing, _ := testenv.Run(t, nil, "go", append(args, paths...)...)
	exports := map[string]string{}
	for _, line := range lines(listing) {
		path, file, _ := strings.Cut(line, " ")
		exports[path] = file
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) }
	a := &api{importer: importer.ForCompiler(token.NewFileSet(), "gc", open),
		packages: map[string]*types.Package{}, aliases: map[*types.TypeName]*types.TypeName{}}
	for _, path := range paths {
		loaded, err := a.importer.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		if a.packages[path] = loaded; len(exported(loaded)) > 0 {
			a.paths = append(a.paths, path)
		}
		for _, object := range exported(loaded) {
			if alias, ok := object.Type().(*types.Alias); ok && alias.Obj() == object {
				if target, ok := alias.Rhs().(*types.Named); ok && !slices.Contains(paths, target.Obj().Pkg().Path()) {
					a.aliases[target.Obj()] = alias.Obj()
				}
			}
		}
	}
	return a
}

func exported(p *types.Package) (objects []types.Object) {
	for _, name := range p.Scope().Names() {
		if token.IsExported(name) {
			objects = append(objects, p.Scope().Lookup(name))
		}
	}
	return objects
}

// A declarer writes the declarations of one package.
type declarer struct {
	*api
	own     *types.Package
	imports map[string]bool
	text    strings.Builder
}

func (a *api) declare(path string) []byte {
	d := &declarer{api: a, own: a.packages[path], imports: map[string]bool{}}
	for _, object := range exported(d.own) {
		switch object := object.(type) {
		case *types.Const:
			kind := d.spell(object.Type()) + " "
			if strings.HasPrefix(kind, "untyped ") {
				kind = ""
			}
			fmt.Fprintf(&d.text, "\nconst %s %s= %s\n", object.Name(), kind, object.Val().ExactString())
		case *types.Var:
			fmt.Fprintf(&d.text, "\nvar %s %s\n", object.Name(), d.spell(object.Type()))
		case *types.Func:
			fmt.Fprintf(&d.text, "\nfunc %s%s\n", object.Name(), d.spell(object.Type())[len("func"):])
		case *types.TypeName:
			d.declareType(object)
		}
	}
	head := fmt.Appendf(nil, "package %s\n", d.own.Name())
	for _, path := range slices.Sorted(maps.Keys(d.imports)) {
		head = fmt.Appendf(head, "\nimport %q\n", path)
	}
	return append(head, d.text.String()...)
}

func (d *declarer) declareType(name *types.TypeName) {
	named, ok := types.Unalias(name.Type()).(*types.Named)
	if !ok || name.IsAlias() && d.aliases[named.Obj()] != name {
		fmt.Fprintf(&d.text, "\ntype %s = %s\n", name.Name(), d.spell(types.Unalias(name.Type())))
		return
	}
	if fields, ok := named.Underlying().(*types.Struct); ok {
		fmt.Fprintf(&d.text, "\ntype %s struct {\n", name.Name())
		for field := range fields.Fields() {
			if field.Exported() {
				fmt.Fprintf(&d.text, "\t%s %s\n", field.Name(), d.spell(field.Type()))
			} else if !types.Comparable(field.Type()) {
				d.text.WriteString("\t_ func() // not comparable\n")
			}
		}
		d.text.WriteString("}\n")
	} else {
		fmt.Fprintf(&d.text, "\ntype %s %s\n", name.Name(), d.spell(named.Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		if object, receiver := method.Obj(), name.Name(); object.Exported() {
			if types.NewMethodSet(named).Lookup(nil, object.Name()) == nil {
				receiver = "*" + receiver
			}
			fmt.Fprintf(&d.text, "func (%s) %s%s\n", receiver, object.Name(), d.spell(object.Type())[len("func"):])
		}
	}
}

// spell writes a type as the package would, calling one that is exported by an alias by that name.
func (d *declarer) spell(t types.Type) string {
	text := types.TypeString(t, func(p *types.Package) string { return "<" + p.Path() + ">" })
	for target, alias := range d.aliases {
		whole := regexp.MustCompile(regexp.QuoteMeta("<"+target.Pkg().Path()+">."+target.Name()) + `\b`)
		text = whole.ReplaceAllLiteralString(text, "<"+alias.Pkg().Path()+">."+alias.Name())
	}
	return qualifier.ReplaceAllStringFunc(text, func(match string) string {
		path := match[1 : len(match)-2]
		if path == d.own.Path() {
			return ""
		}
		d.imports[path] = true
		return filepath.Base(path) + "."
	})
}

var qualifier = regexp.MustCompile(`<[\w./-]+>\.`)
