"""Small problems, so that the window tests spend their time in the window."""

QUICK = ("hemker-square", "--degree", "1", "--slabs", "4")
# Its run goes on for as long as any test takes.
ENDLESS = ("hemker-square", "--loops", "0", "--refinement", "uniform", "--slabs", "100")

CHANNEL = """[problem]
title = Fish & <chips>
diffusion = 1e-2
convection-x = 1
source = 1

[mesh]
x = 0; 1; 2
y = 0; 1

[boundary wall]
dirichlet = 0
"""

TWO_SQUARES = """$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
6
1 0 0 0
2 1 0 0
3 2 0 0
4 0 1 0
5 1 1 0
6 2 1 0
$EndNodes
$Elements
2
1 3 0 1 2 5 4
2 3 0 2 3 6 5
$EndElements
"""
