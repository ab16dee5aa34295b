#include <gvc.h>
#include <stdlib.h>

void report(agerrlevel_t level, char *message);
unsigned long sequence_of(void *object);
Agnode_t *head_of(Agedge_t *e);
GVC_t *take_over(Agraph_t *g);
void hand_over(GVC_t *context, Agraph_t *g, char *theirs, char *ours);
int measure_nodes(GVC_t *context, Agraph_t *g, double *sizes);
