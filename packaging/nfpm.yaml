# Read by build.sh, from the folder that holds a tarball's contents.
name: gvlayout
version: ${VERSION}
arch: ${ARCH}
section: graphics
maintainer: The gvlayout authors
license: MIT and EPL-1.0
description: |
  network layouts for Graphviz
  Reads DOT and writes the same graph with positions: rings, grouped circles,
  planar, orthogonal and force layouts, floorplans and thick edges.
# Newer releases package the layout nop2, which draws our output, apart from graphviz.
recommends: [graphviz, libgvplugin-neato-layout8 | graphviz (<< 3)]
contents:
  - { src: gvlayout, dst: /usr/bin/gvlayout }
  - { src: gvrender, dst: /usr/bin/gvrender }
  - { src: licences, dst: /usr/share/doc/gvlayout/licences, type: tree }
  - { src: gvlayout.1.gz, dst: /usr/share/man/man1/gvlayout.1.gz }
  - { src: completions/gvlayout.bash, dst: /usr/share/bash-completion/completions/gvlayout }
  - { src: completions/gvlayout.zsh, dst: /usr/share/zsh/vendor-completions/_gvlayout }
  - { src: completions/gvlayout.fish, dst: /usr/share/fish/vendor_completions.d/gvlayout.fish }
  - { src: LICENSE, dst: /usr/share/doc/gvlayout/copyright }
  - { src: README.md, dst: /usr/share/doc/gvlayout/README.md }
  - { src: docs, dst: /usr/share/doc/gvlayout/docs, type: tree }
  - { src: examples, dst: /usr/share/doc/gvlayout/examples, type: tree }
  # With this folder first on the PATH, gvlayout stands in for dot.
  - { src: /usr/bin/gvlayout, dst: /usr/lib/gvlayout/bin/dot, type: symlink }
