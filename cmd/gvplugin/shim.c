//go:build gvplugin

// What Graphviz sees of the plugin, and the calls into it that Go cannot make.

#include <gvplugin_layout.h>

#include "shim.h"
#include "_cgo_export.h"

// libgvc exports these, but Graphviz installs no header for them.
extern void graph_cleanup(graph_t *);
extern int gvlayout_select(GVC_t *, const char *);

#define ENGINE(id, name) \
	static void layout_##id(graph_t *g) { gvlayoutRun(g, name); } \
	static gvlayout_engine_t engine_##id = {layout_##id, NULL};
#include "engines.h"
#undef ENGINE

static gvlayout_features_t features;

static gvplugin_installed_t layouts[] = {
#define ENGINE(id, name) {0, name, 0, &engine_##id, &features},
#include "engines.h"
	{0},
};

static gvplugin_api_t apis[] = {{API_layout, layouts}, {0}};

gvplugin_library_t gvplugin_gvlayout_LTX_library = {"gvlayout", apis};

void report(agerrlevel_t level, char *message) { agerr(level, "gvlayout: %s\n", message); }

unsigned long sequence_of(void *object) { return AGSEQ(object); }

Agnode_t *head_of(Agedge_t *e) { return aghead(e); }

// Graphviz has set the graph up for our engine. That is undone, so that it can
// do the same for the next one, which also supplies the cleanup.
GVC_t *take_over(Agraph_t *g) {
	GVC_t *context = GD_gvc(g);
	graph_cleanup(g);
	return context;
}

// Laying out with another engine selects it for the graphs that follow too, so ours is selected again.
void hand_over(GVC_t *context, Agraph_t *g, char *theirs, char *ours) {
	agsafeset(g, "layout", theirs, "");
	gvLayout(context, g, theirs);
	gvlayout_select(context, ours);
}

// measure_nodes fills in the width and height of each node of a graph, in inches.
int measure_nodes(GVC_t *context, char *text, double *sizes, int count) {
	Agraph_t *g = agmemread(text);
	if (g == NULL)
		return 0;
	// The real graph will raise the same warnings.
	agerrlevel_t level = agseterr(AGERR);
	int measured = agnnodes(g) == count && gvLayout(context, g, "nop2") == 0;
	agseterr(level);
	for (Agnode_t *n = agfstnode(g); measured && n != NULL; n = agnxtnode(g, n)) {
		*sizes++ = ND_width(n);
		*sizes++ = ND_height(n);
	}
	gvFreeLayout(context, g);
	agclose(g);
	return measured;
}
