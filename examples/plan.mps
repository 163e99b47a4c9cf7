* A week in a furniture workshop: how many of each piece earn the most?
* Costs are profit per piece. Oak is in square metres; the other resources are in hours.
NAME workshop
OBJSENSE
    MAX
ROWS
 N  profit
 L  oak
 L  joinery
 L  finishing
 G  seats_per_table
COLUMNS
    chairs   profit      45   oak               1
    chairs   joinery      2   finishing         1
    chairs   seats_per_table  1
    tables   profit     160   oak               6
    tables   joinery      4   finishing         2
    tables   seats_per_table -2
    desks    profit     130   oak               4
    desks    joinery      5   finishing         3
    shelves  profit      50   oak               3
    shelves  joinery      1   finishing         1
RHS
    limit    oak        350   joinery         380
    limit    finishing  220
BOUNDS
 UP demand   desks       20
ENDATA
