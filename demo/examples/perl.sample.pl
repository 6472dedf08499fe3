#!/usr/bin/env perl
use strict;
use warnings;

=head1 NAME

top-words - lists the words that a text uses most

=cut

my %is_dull = map { $_ => 1 } qw(a an and in of the to);

sub count_words {
    my ($handle) = @_;
    my %count;
    while (my $line = <$handle>) {
        for my $word ($line =~ /(\w[\w']*)/g) {
            $count{ lc $word }++ unless $is_dull{ lc $word };
        }
    }
    return \%count;
}

# Draws a bar for each of the first few words.
sub print_chart {
    my ($count, $limit) = @_;
    my @words = sort { $count->{$b} <=> $count->{$a} or $a cmp $b } keys %$count;
    splice @words, $limit if @words > $limit;
    for my $word (@words) {
        printf "%-12s %s\n", $word, '#' x $count->{$word};
    }
}

my $path = shift or die <<"USAGE";
Usage: $0 FILE
USAGE

open my $file, '<', $path or die "Cannot read $path: $!\n";
print_chart(count_words($file), 10);
