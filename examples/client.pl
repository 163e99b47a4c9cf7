# A client of the JSON-RPC server in Perl, with core modules alone: perl examples/client.pl
use strict;
use warnings;
use FindBin qw($Bin);
use IPC::Open2 qw(open2);
use JSON::PP qw(decode_json encode_json);

my $pid = open2(my $from_server, my $to_server, $ENV{DENO} // 'deno', 'run', "$Bin/../rpc/main.ts");
my $last_id = 0;

sub call {
    my ($method, %params) = @_;
    print $to_server encode_json({ jsonrpc => '2.0', id => ++$last_id, method => $method, params => \%params }), "\n";
    while (my $line = <$from_server>) {
        my $message = decode_json($line);
        next if $message->{method};    # a log or progress notification
        die "$method failed: $message->{error}{message}\n" if $message->{error};
        return $message->{result};
    }
    die "The server ended during $method\n";
}

my $handle = call('solver.create', problem => {
    sense    => 'maximize',
    cost     => [30, 50],
    matrix   => [[1, 2], [2, 1]],
    rowUpper => [40, 50],
    rowNames => ['wood', 'time'],
})->{handle};

for my $wood (40, 43) {
    call('solver.set_row_bounds', handle => $handle, row => 'wood', lower => undef, upper => $wood);
    my $result = call('solver.solve', handle => $handle);
    printf "With %d wood: %s, profit %g from %g chairs and %g tables\n",
        $wood, $result->{outcome}, $result->{objective}, @{ $result->{x} };
}

close $to_server;    # The server exits at the end of its input.
waitpid $pid, 0;
exit($? == 0 ? 0 : 1);
