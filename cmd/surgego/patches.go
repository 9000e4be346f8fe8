package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/listen"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/library"
	_ "github.com/surgego/surgego/resources/library/sqlite" // the library's index on disk
	"github.com/surgego/surgego/resources/settings"
)

func builtIn() library.Sources { return library.Sources{BuiltIn: assets.Factory()} }

func allSources() library.Sources {
	return library.Sources{BuiltIn: assets.Factory(), Surge: settings.FindSurge()}
}

type patchesFlags struct {
	folders                    []string
	favorites, paths, features bool
	like                       string
	sounds                     []string
}

func patchesCommand() *cobra.Command {
	var f patchesFlags
	cmd := &cobra.Command{
		Use:   "patches [QUERY]",
		Short: "List the patches that the browser has, or search them",
		Long: "List the built-in patches, your own, an installed Surge XT's and those in further folders.\n" +
			"Every word of a query must be in the name, folders, tags, author or comment. OR, quotes and parentheses\n" +
			"work, and AUTHOR=, CATEGORY=, FEATURE=, TAG= and STARS= search those fields. The best matches come first.",
		Example: "  surgego patches warm pad\n  surgego patches 'CAT=bass (FEATURE=mono OR FEATURE=wavetable)'\n" +
			"  surgego patches --like Note.wav\n  surgego patches --sounds dark,slow pad",
		PreRunE: func(*cobra.Command, []string) error {
			_, err := f.words()
			return err
		},
		RunE: action(func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), strings.Join(args, " ")) }),
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.folders, "folder", nil, "a further `folder` to look in this time; may be repeated")
	flags.BoolVar(&f.favorites, "favorites", false, "list only favourites")
	flags.BoolVar(&f.paths, "paths", false, "print only the paths, which --patch takes")
	flags.BoolVar(&f.features, "features", false, "also print what each patch uses")
	flags.StringVar(&f.like, "like", "", "list the patches that sound like a recording or a patch `file`, the nearest first")
	flags.StringSliceVar(&f.sounds, "sounds", nil, "list only what these measured `words` fit, sorted by the first: "+wordList())
	return cmd
}

func wordList() string {
	var names []string
	for w := range listen.Words {
		names = append(names, w.String())
	}
	return strings.Join(names, ", ")
}

func (f *patchesFlags) words() (words []listen.Word, err error) {
	for _, name := range f.sounds {
		w, known := listen.WordNamed(strings.ToLower(strings.TrimSpace(name)))
		if !known {
			return nil, fmt.Errorf("--sounds takes %s, not %q", wordList(), name)
		}
		words = append(words, w)
	}
	return words, nil
}

// find returns the catalog, and the patches in it that the query and the flags about sound ask for.
func (f *patchesFlags) find(ctx context.Context, query string) (c *library.Catalog, found []int, err error) {
	var search func(*listen.Collection) []listen.Hit
	if f.like != "" {
		if search, err = likeSearch(ctx, f.like); err != nil {
			return nil, nil, err
		}
	}
	l, err := scanLibrary(ctx, f.folders)
	if err != nil {
		return nil, nil, err
	}
	defer l.Close()
	c = l.Catalog(settings.Patches)
	marks, err := library.LoadMarks()
	if err != nil {
		warn("tags and ratings", []string{err.Error()})
	}
	favorites, err := library.LoadFavorites()
	if err != nil {
		warn("favourites", []string{err.Error()})
	}
	matches := c.SearchWith(query, marks, favorites)
	if matches.Corrected != "" {
		fmt.Fprintf(os.Stderr, "Nothing matches that, so this is for: %s\n", matches.Corrected)
	}
	found = matches.Ranked(matches.Files)
	if search == nil && f.sounds == nil {
		return c, found, nil
	}
	heard, err := hearLibrary(ctx, l)
	if err != nil {
		return nil, nil, err
	}
	words, _ := f.words() // checked before
	found = heard.Fitting(c, found, words)
	if search == nil {
		return c, found, nil
	}
	hits := search(heard.Subset(c, found))
	found = nil
	for _, hit := range hits {
		found = append(found, c.Find(hit.Path))
	}
	return c, found, nil
}

func (f *patchesFlags) run(ctx context.Context, query string) error {
	wanted := func(string) bool { return true }
	if f.favorites {
		favorites, err := library.LoadFavorites()
		if err != nil {
			return err
		}
		wanted = favorites.Has
	}
	c, found, err := f.find(ctx, query)
	if err != nil {
		return err
	}
	out, listed := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0), 0
	for _, i := range found {
		e := c.At(i)
		if !wanted(e.Path) {
			continue
		}
		listed++
		if f.paths {
			fmt.Println(e.Path)
			continue
		}
		fmt.Fprintf(out, "%s\t%s\t%s\t%s", file.Printable(e.Name), file.Printable(e.Category), file.Printable(e.Author), file.Printable(e.Path))
		if f.features {
			fmt.Fprint(out, "\t", strings.Join(c.FeaturesOf(i), ", "))
		}
		fmt.Fprintln(out)
	}
	if listed == 0 {
		fmt.Fprintf(os.Stderr, "None of the %d patches matches.\n", c.Len())
	}
	return out.Flush()
}

// scanLibrary returns the user's library, with some further folders. Close it when done.
func scanLibrary(ctx context.Context, folders []string) (*library.Library, error) {
	for _, folder := range folders {
		if _, err := os.ReadDir(folder); err != nil {
			return nil, file.Named(folder, err)
		}
	}
	saved, message := settings.Load()
	if message != "" {
		warn("settings", []string{message})
	}
	sources := allSources()
	sources.Folders = append(saved.LibraryFolders, folders...)
	l := library.New(sources)
	err := withProgress(func() error { return l.Scan(ctx) }, func() string {
		if status := l.Status(); status.Total > 0 {
			return fmt.Sprintf("Indexing: %d of %d patches", status.Done, status.Total)
		}
		return "Looking for patches"
	})
	for _, problem := range l.Status().Unreadable {
		warn("left out", []string{file.Printable(problem.Error())})
	}
	if problem := l.Status().IndexProblem; problem != nil {
		fmt.Fprintln(os.Stderr, "surgego: warning:", problem)
	}
	if err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}
