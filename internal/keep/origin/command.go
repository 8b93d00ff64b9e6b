package origin

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
)

const (
	maxFiles  = 2000
	maxDirs   = 100     // in which one script's names are sought
	maxScript = 1 << 20 // bytes that are searched for names
)

var (
	// An interpreter differs between a cluster's nodes, and with each update, though the rule does not.
	interpreter   = regexp.MustCompile(`(?i)^(python|pypy|py|uv|rscript|r|julia|node|deno|bun|ruby|perl|lua|php|java|go|octave|(ba|da|z)?sh|env)[\d.]*(\.exe)?$`)
	extensions    = strings.Fields(".py .r .R .jl .js .mjs .cjs .ts .rb .pl .pm .lua .php .m .sh .go .java .class .jar .so .pyd .dll .dylib")
	importLine    = regexp.MustCompile(`(?m)^.*(\b(import|require|require_relative|import_module|__import__)\b|^\s*(use|using)\s).*$`)
	moduleName    = regexp.MustCompile(`[\pL_][\pL\d_]*`)
	quoted        = regexp.MustCompile(`"[^"\n]+"|'[^'\n]+'`)
	pathLike      = regexp.MustCompile(`[\pL\d_./\\-]+`)
	afterVariable = regexp.MustCompile(`(?:\}|%s|\$\w+)/([\pL\d_./-]+)`)
	shellLine     = regexp.MustCompile(`^#!.*\b(ba|da|z)?sh\b`)
)

// OfCommand finds the code of a plug-in: its executable, the files that its command
// names, and the files beside them that its scripts import or name, and so on.
// It knows no language's grammar, so it errs towards too many.
func OfCommand(command []string) Code {
	s := &search{seen: map[string]bool{}, roots: []string{"."}}
	for _, list := range []string{"PYTHONPATH", "NODE_PATH", "RUBYLIB", "PERL5LIB"} {
		s.roots = append(s.roots, filepath.SplitList(os.Getenv(list))...)
	}
	if path, err := exec.LookPath(command[0]); err == nil && !interpreter.MatchString(filepath.Base(path)) {
		s.add(path, true)
	}
	for i, word := range command[1:] {
		previous := command[i]
		s.add(word, interpreter.MatchString(filepath.Base(previous)))
		for _, part := range pathLike.FindAllString(word, -1) { // as in --weights=w.csv, or sh -c '...'
			s.add(part, false)
		}
		if previous == "run" || previous == "-cp" || interpreter.MatchString(filepath.Base(previous)) {
			s.addPackage(word)
		}
		if previous == "-m" {
			word = "import " + word
		}
		s.addImports([]byte(word), s.roots)
	}
	return s.found
}

type search struct {
	roots []string // where any script's modules may be
	seen  map[string]bool
	found Code
}

func isSource(path string) bool { return slices.Contains(extensions, filepath.Ext(path)) }

func (s *search) isNew(path string) bool {
	full, _ := filepath.Abs(path)
	seen := s.seen[full]
	s.seen[full] = true
	return !seen && len(s.found) < maxFiles
}

// add takes a file, if there is one, and whatever it names.
func (s *search) add(path string, program bool) {
	info, err := os.Stat(path)
	if err != nil || !input.IsPlain(info.Mode()) || filepath.Ext(path) == ".log" || strings.HasPrefix(path, "/dev/") {
		return
	}
	if interpreter.MatchString(filepath.Base(path)) && info.Mode()&0o111 != 0 || !s.isNew(path) {
		return
	}
	text := head(path)
	program = program || isSource(path) || bytes.HasPrefix(text, []byte("#!"))
	if s.found = append(s.found, readFile(path, !program)); !program || bytes.IndexByte(text, 0) >= 0 {
		return
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if dir := filepath.Dir(path); !slices.Contains(s.roots, dir) {
		s.roots = append(s.roots, dir)
	}
	s.addImports(text, s.addNamed(namesIn(path, text)))
}

// addNamed takes the files that a script names, and returns the folders where it sought them.
func (s *search) addNamed(names []string) []string {
	for _, name := range names {
		if filepath.IsAbs(name) {
			s.add(name, false)
		}
	}
	// A folder that is named may hold the rest, as in sys.path.append("lib") or join("conf", "limits.txt").
	dirs, roots := slices.Clone(s.roots), len(s.roots)
	for i := 0; i < len(dirs); i++ {
		for _, name := range names {
			named := filepath.Join(dirs[i], name)
			s.add(named, false)
			climbs := i >= roots && !filepath.IsLocal(name) // or ".." would lead to the root
			if info, err := os.Stat(named); err == nil && info.IsDir() && !climbs && len(dirs) < maxDirs && !slices.Contains(dirs, named) {
				dirs = append(dirs, named)
			}
		}
	}
	return dirs
}

// namesIn lists what may be paths in a script, with the fixed end of each that is filled in, as in f"{here}/limits.txt".
func namesIn(path string, script []byte) (names []string) {
	pattern := quoted
	if filepath.Ext(path) == ".sh" || shellLine.Match(script) {
		pattern = pathLike
	}
	for _, match := range pattern.FindAll(script, -1) {
		names = append(names, strings.Trim(string(match), `"'`))
	}
	for _, match := range afterVariable.FindAllSubmatch(script, -1) {
		names = append(names, string(match[1]))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *search) addImports(text []byte, dirs []string) {
	for _, line := range importLine.FindAll(text, -1) {
		for _, name := range moduleName.FindAll(line, -1) {
			for _, dir := range dirs {
				module := filepath.Join(dir, string(name))
				for _, extension := range extensions {
					s.add(module+extension, true)
				}
				s.addPackage(module)
			}
		}
	}
}

// addPackage takes the source files of a folder, and of the packages within it.
func (s *search) addPackage(dir string) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() || !s.isNew(dir) {
		return
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if isSource(path) {
			s.add(path, true)
		} else if _, err := os.Stat(filepath.Join(path, "__init__.py")); err == nil && entry.IsDir() {
			s.addPackage(path)
		}
	}
}

func head(path string) []byte {
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer f.Close()
	text, _ := io.ReadAll(io.LimitReader(f, maxScript))
	return text
}
