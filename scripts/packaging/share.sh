#!/bin/sh
# Adds to the programs in dist/ all else that is installed. 'make dist' runs it.
set -eu
umask 022
share=dist/share
docs=$share/doc/surgego
mkdir -p $share/applications $share/mime/packages $share/man/man1 $docs \
	$share/bash-completion/completions $share/zsh/site-functions $share/fish/vendor_completions.d

cp scripts/packaging/install.sh dist/
cp scripts/packaging/surgego.desktop $share/applications/
cp scripts/packaging/surgego.xml $share/mime/packages/
cp -R README.md LICENSE docs $docs/
rm $docs/docs/docs.go

dist/bin/surgego manual >$share/man/man1/surgego.1
dist/bin/surgego completion bash >$share/bash-completion/completions/surgego
dist/bin/surgego completion zsh >$share/zsh/site-functions/_surgego
dist/bin/surgego completion fish >$share/fish/vendor_completions.d/surgego.fish

go run ./scripts/release icons $share/icons/hicolor
go run ./scripts/release copyright >$docs/copyright
