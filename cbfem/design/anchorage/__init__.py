"""What the codes share of anchors in concrete: groups, edges and projected areas."""
