package manual

import (
	"slices"
	"testing"

	"github.com/surgego/surgego/gui/studio"
)

func TestEveryLinkAndTopicLeadsToAHeading(t *testing.T) {
	topics := map[string]string{}
	for group, topic := range studio.Topics {
		topics[topic] = group
	}
	for _, p := range pages() {
		for _, b := range p.blocks {
			for _, link := range b.links() {
				topics[link.link] = p.file
			}
		}
	}
	for topic, from := range topics {
		if _, _, found := locate(topic); !found {
			t.Errorf("%s leads to %s, which is not there", from, topic)
		}
	}
}

func TestMarkdownBecomesBlocksToRead(t *testing.T) {
	p := parse("a.md", []byte("# A *title*\n\n![Picture](a.png)\n\nOne [`two` three](#b)\nfour [out](https://example.com).\n\n"+
		"1. Item\n\n| Key | |\n|---|---|\n| F1 | a \\| b |\n\n```\nx < y\n```\n"))
	var texts []string
	for _, b := range p.blocks {
		texts = append(texts, b.marker+b.text())
	}
	if want := []string{"A title", "One two three four out.", "1.Item", "Key", "Key: F1; a | b", "x < y"}; !slices.Equal(texts, want) {
		t.Errorf("the blocks are %q", texts)
	}
	if links := p.blocks[1].links(); len(links) != 1 || links[0].text != "two three" || links[0].link != "a.md#b" {
		t.Errorf("the links are %+v", links)
	}
}

func TestNoWordLeavesItsBlockInANarrowDock(t *testing.T) {
	const width, hanging = 400, 9 // punctuation may hang into the margin
	for _, p := range pages() {
		for _, b := range typeset(p, width) {
			for _, w := range b.words {
				if w.rect.Right() > width+hanging || w.rect.Bottom() > b.rect.Bottom() {
					t.Errorf("in %s, %q lies at %v in %v", p.file, w.text, w.rect, b.rect)
				}
			}
		}
	}
}
