//go:build gvplugin

// What Graphviz sees of the plugin, and the calls into it that Go cannot make.

#include <gvplugin_layout.h>
#include <string.h>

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

// Each run of nop2 leaves a list of the nodes behind, which Graphviz frees only under the flag -n.
static int lay_out(GVC_t *context, Agraph_t *g, char *engine) {
	int failed = gvLayout(context, g, engine);
	if (!failed && strcmp(engine, "nop2") == 0) {
		free(GD_neato_nlist(g));
		GD_neato_nlist(g) = NULL;
	}
	return failed;
}

// Laying out with another engine selects it for the graphs that follow too, so ours is selected again.
void hand_over(GVC_t *context, Agraph_t *g, char *theirs, char *ours) {
	agsafeset(g, "layout", theirs, "");
	lay_out(context, g, theirs);
	gvlayout_select(context, ours);
}

static void declare_like(Agraph_t *copy, Agraph_t *g, int kind) {
	for (Agsym_t *symbol = agnxtattr(g, kind, NULL); symbol != NULL; symbol = agnxtattr(g, kind, symbol))
		agattr(copy, kind, symbol->name, "");
}

// measure_nodes fills in the width and height of each node, in inches, by laying
// out a copy of the nodes alone. Parsing one from text would eat into the file
// that Graphviz is still reading.
int measure_nodes(GVC_t *context, Agraph_t *g, double *sizes) {
	Agraph_t *copy = agopen(agnameof(g), Agundirected, NULL);
	declare_like(copy, g, AGRAPH);
	declare_like(copy, g, AGNODE);
	agcopyattr(g, copy);
	agsafeset(copy, "layout", "nop2", "");
	for (Agnode_t *n = agfstnode(g); n != NULL; n = agnxtnode(g, n)) {
		Agnode_t *twin = agnode(copy, agnameof(n), 1);
		agcopyattr(n, twin);
		agsafeset(twin, "pos", "0,0", "");
		agsafeset(twin, "xlabel", "", "");
	}
	// The real graph will raise the same warnings.
	agerrlevel_t level = agseterr(AGERR);
	int measured = lay_out(context, copy, "nop2") == 0;
	agseterr(level);
	for (Agnode_t *n = agfstnode(copy); measured && n != NULL; n = agnxtnode(copy, n)) {
		*sizes++ = ND_width(n);
		*sizes++ = ND_height(n);
	}
	gvFreeLayout(context, copy);
	agclose(copy);
	return measured;
}
